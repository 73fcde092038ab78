/* Whether the ends of the edges are named as two kinds of node, such as users and items. */
#include "formats/table/rules.h"

/* Also within a word, as in "userid". */
static bool names_one_of(const char *name, const char *list) {
    size_t length = strlen(name);
    bool id = length > 2 && strcasecmp(name + length - 2, "id") == 0;
    return has_word(name, list) ||
           (id && place_in_list(PHRASE("%.*s", (int)length - 2, name), list) >= 0);
}

static bool names_people(const char *name) {
    return names_one_of(
        name, "user,users,u,customer,account,reviewer,author,member,buyer,client,voter,worker,"
              "player,student,person,owner,visitor,editor,rater,friend");
}

static bool names_things(const char *name) {
    return !names_people(name) &&
           names_one_of(
               name,
               "item,items,i,product,prod,movie,film,book,isbn,asin,sku,business,page,group,"
               "subreddit,"
               "thread,post,tweet,article,song,track,artist,video,hashtag,tag,topic,app,device,"
               "merchant,store,shop,restaurant,hotel,game,venue,listing,ad,url,domain,paper,repo,"
               "project,question,task,forum,community,channel,course,card,ip,review,event");
}

/* The reader then checks whether the two share ids. If they do not, the people are the sources. */
mint_status users_and_items_are_two_kinds(Layout *layout) {
    int u = layout->column[ROLE_SOURCE], v = layout->column[ROLE_TARGET];
    if (u < 0 || v < 0 || !layout->sheet->has_header)
        return MINT_OK;
    const char *source = layout->sheet->column[u].name, *target = layout->sheet->column[v].name;
    bool reversed = names_things(source) && names_people(target);
    layout->two_kinds =
        (reversed || (names_people(source) && names_things(target))) && strlen(source) > 1;
    if (reversed && layout->request.bipartite && !layout->request.given[ROLE_SOURCE] &&
        !layout->request.given[ROLE_TARGET]) {
        layout->column[ROLE_SOURCE] = layout->column[ROLE_TARGET] = -1;
        layout_take(layout, ROLE_SOURCE, v);
        layout_take(layout, ROLE_TARGET, u);
    }
    return MINT_OK;
}
