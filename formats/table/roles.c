#include "formats/table/roles.h"

#include <ctype.h>
#include <string.h>

enum { MAX_WORDS = 6, MAX_WORD_BYTES = 31 }; /* anything longer is no name, but a sentence */

const char malicious_words[] =
    "malicious,spam,spammer,bot,spambot,fraud,fraudulent,fraudster,illicit,fake,sybil,troll,"
    "phishing,phish,scam,scammer,malware,attack,attacker,abusive,abuse,hate,hateful,toxic,"
    "anomaly,anomalous,abnormal,outlier,suspicious,banned,suspended,bad,laundering";
const char benign_words[] =
    "benign,ham,human,legitimate,legit,licit,genuine,real,honest,normal,"
    "clean,safe,good,valid,ok,inlier,trusted,trust,authentic,verified,"
    "reputation,reputable,credibility,credible,trustworthiness,trustworthy,reliability,reliable,"
    "goodness,fairness,honesty,legitimacy,authenticity,safety";

const char removing_words[] =
    "remove,removed,ban,banned,delete,block,blocked,suspend,blacklist,blocklist";
const char keeping_words[] = "keep,kept,allow,retain,whitelist,allowlist";

#define COUNTS "count,counts,num,number,n,total,length,len,ratio,rate,freq,age"
#define NO_END "time,date,timestamp,port,type,score,weight,degree,balance," COUNTS

static const struct {
    const char *noun;
    const char *names; /* the usual ones, best first */
    const char *words; /* one of which makes any other name a candidate */
    const char *never; /* unless it has one of these */
} roles[ROLES] = {
    [ROLE_NONE] = {"", "", "", ""},
    [ROLE_ID] = {"id",
                 "node,node id,id,vertex,vertex id,user id,account id,user,account,username,name,"
                 "screen name",
                 "id,ids,uid,uuid,guid,txid,nodes", "is,has," COUNTS},
    [ROLE_SOURCE] = {"source",
                     "source,from,src,source id,source node,from id,from node,from node id,node1,"
                     "id1,user1,sender,start node,vertex1",
                     "source,from,src,sender,follower,start,origin,orig,caller,payer", NO_END},
    [ROLE_TARGET] = {"target",
                     "target,to,dst,dest,destination,target id,target node,to id,to node,"
                     "to node id,node2,id2,user2,receiver,recipient,end node,vertex2",
                     "target,to,dst,dest,destination,tgt,receiver,recipient,followed,followee,"
                     "following,end,callee,payee",
                     NO_END},
    [ROLE_WEIGHT] = {"weight", "weight,weights,edge weight,w,strength,value", "weight,weights",
                     "source,target,node,font,line"},
    [ROLE_COVARIANCE] = {"covariance", "covariance,cov", "", ""},
    [ROLE_TIME] = {"time", "time,timestamp,date,datetime,ts,unixts",
                   "time,timestamp,date,datetime,created,year", COUNTS},
    [ROLE_SCORE] = {"score",
                    "score,scores,probability,prob,proba,p malicious,p,risk score,risk,prediction,"
                    "pred",
                    "score,scores,probability,probabilities,prob,probs,proba,p,risk,likelihood,"
                    "prediction,predicted,pred",
                    "rank,std,error,threshold,value,lower,upper"},
    [ROLE_CLASS] = {"class",
                    "label,labels,class,target,malicious,is malicious,spam,is spam,truth,"
                    "ground truth,y true,true label,true class",
                    "label,class,truth,gt",
                    "predicted,prediction,pred,score,prob,probability," COUNTS},
    [ROLE_TEXT] = {"text", "text,tweet,message,comment,post,body,content",
                   "text,tweet,message,comment,body,content,review,sms", "id," COUNTS},
    [ROLE_DECISION] = {"decision", "decision,action,remove,removed,keep,kept", "", ""},
    [ROLE_COST] = {"cost", "cost,costs", "cost,costs", ""},
    [ROLE_PREDICTED] = {"predicted class", "", "", ""}};

const char *role_noun(Role role) {
    return roles[role].noun;
}

Excerpt role_name(Role role) {
    return excerpt_of(PHRASE("%.*s", (int)strcspn(roles[role].names, ","), roles[role].names));
}

static const char *skip_joints(const char *at) {
    while (*at == ' ' || *at == '_' || *at == '-' || *at == '.')
        at++;
    return at;
}

static int small_letter(char c) {
    return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c;
}

/* `b` ends at a NUL or at `end`. */
static bool same_name(const char *a, const char *b, char end) {
    for (;; a++, b++) {
        a = skip_joints(a);
        b = skip_joints(b);
        if (!*a || *b == end || small_letter(*a) != small_letter(*b))
            return !*a && (!*b || *b == end);
    }
}

bool same_column_name(const char *a, const char *b) {
    return same_name(a, b, '\0');
}

int place_in_list(const char *name, const char *list) {
    name = skip_joints(name);
    for (int place = 0; *list; place++) {
        if (small_letter(*name) == small_letter(*list) && same_name(name, list, ','))
            return place;
        while (*list && *list++ != ',')
            continue;
    }
    return -1;
}

static bool is_in_word(char c) {
    return isalnum((unsigned char)c) || c & 0x80;
}

/* A word ends where digits start or end, and before a capital that follows a small letter. */
static bool ends_word(const char *at) {
    unsigned char last = (unsigned char)at[-1], next = (unsigned char)at[0];
    return !is_in_word(*at) || !isdigit(last) != !isdigit(next) || (islower(last) && isupper(next));
}

/* How many of the name's words are in the list; with NULL, how many it has. */
static int count_words(const char *name, const char *list) {
    int count = 0;
    while (*name) {
        char word[MAX_WORD_BYTES + 1] = "";
        size_t length = 1;
        while (is_in_word(*name) && !ends_word(name + length))
            length++;
        if (length <= MAX_WORD_BYTES)
            memcpy(word, name, length);
        count += is_in_word(*name) && (!list || place_in_list(word, list) >= 0);
        name += length;
    }
    return count;
}

bool has_word(const char *name, const char *list) {
    return count_words(name, list) > 0;
}

bool has_only_words(const char *name, const char *list) {
    return count_words(name, list) == count_words(name, NULL);
}

bool names_benign(const char *name) {
    bool negated = has_word(name, "not,non,no");
    if (has_word(name, malicious_words) || has_word(name, benign_words))
        return has_word(name, malicious_words) == negated;
    return has_word(name, "0,false,negative,no") && count_words(name, NULL) > 1;
}

int role_rank(Role role, const char *name) {
    if (!roles[role].names ||
        !name[strspn(name, "0123456789.,+-")]) /* spares the lists for a row of numbers */
        return 0;
    int place = place_in_list(name, roles[role].names);
    if (place >= 0)
        return RANK_OWN - place;
    int words = count_words(name, NULL);
    bool telling = words <= MAX_WORDS && (has_word(name, roles[role].words) ||
                                          (role == ROLE_CLASS && has_word(name, malicious_words)));
    if (!telling || has_word(name, roles[role].never))
        return 0;
    if (role == ROLE_CLASS) /* isFraud before isFlaggedFraud */
        return 1 + MAX_WORDS - (words - count_words(name, "is"));
    if (role == ROLE_SCORE) /* p_spam before p_other before p_ham */
        return names_benign(name) ? 1 : 2 + has_word(name, malicious_words);
    return 1;
}
