#!/bin/sh
# `mint score` on tables as they come: finding the columns' roles, and coding each kind of column.
. tests/support/tap.sh
. tests/support/scoring.sh

# features_are TABLE NAMES MATRIX: the lines of both are joined by |.
features_are() {
    # shellcheck disable=SC2059
    printf "$1" >table.csv
    exits 0 "$MINT" features --data table.csv --columns names
    equal "$(paste -sd'|' names)" "$2"
    equal "$(paste -sd'|' out)" "$3"
}

each_kind_of_column_is_coded() {
    features_are 'x,ok,label\n1,TRUE,1\n,no,0\n5,Y,0\nNA,0,0\n7,,unknown\n' 'x|x is empty|ok' \
        '+1 1:1 3:1|-1 1:3 2:1|-1 1:5 3:1|-1 1:3 2:1'
    features_are 'sex,n,label\nF,1,1\nf,2+,0\nM,1,0\nM,2+,0\nX,3,0\n' 'sex=f|sex=m|n=1|n=2+' \
        '+1 1:1 3:1|-1 1:1 4:1|-1 2:1 3:1|-1 2:1 4:1|-1'
    features_are 'x,town,label\n0,Zo\303\253,1\n0,ZOE\314\210,0\n' 'x|town=zoë' '+1 2:1|-1 2:1'
    features_are 'a,b,c,label
1970-01-02T12:00:00Z,13/1/1970 6:00 PM,Sat Jan 03 06:00:00 +0000 1970,1
1970-02-01,1/2/1970,Sun Feb 01 00:00:00 +0000 1970,0\n' 'a|b|c' '+1 1:1.5 2:12.75 3:2.25|-1 1:31 2:31 3:31'
}

what_cannot_be_used_is_named() {
    features_are 'id,x,day,mail,void,label\na,1,1/2/2020,a@x,,1\nb,2,3/4/2020,b@x,,0\n' x '+1 1:1|-1 1:2'
    has err "left out column 'day': its dates could start with the day or with the month"
    has err "left out column 'mail': it holds neither plain numbers nor dates"
    has err "left out column 'void': it is empty"
}

the_file_to_score_is_coded_alike() {
    awk 'BEGIN {
        print "id,kind,since,x,label"
        for (i = 0; i < 40; i++) print i "," (i % 4 ? "web" : "api") "," 1 + i % 28 "/3/2020," i % 5 "," !(i % 4)
    }' >train.csv
    printf '%s\n' x,since,kind,id 2,2/3/2020,web,a ,2020-03-02,WEB,b 2,2/3/2020,api,c 2,2/3/2020,tv,d >nodes.csv
    exits 0 "$MINT" score --train train.csv --apply nodes.csv
    awk -F, '{ p[$1] = $2 } END { exit !(p["a"] == p["b"] && p["a"] < p["d"] && p["d"] < p["c"]) }' out
    has err "in 1 row, column 'kind' has a value that no training row has"
    has err "in 1 row, column 'x' is empty, and counts as the mean"
    sed '2s|2/3/2020|3/25/2020|' nodes.csv >bad.csv
    refused "bad.csv:2: column 'since' is '3/25/2020', which is not a date like" train.csv bad.csv
}

# The text is noise, and the class is in a small number.
a_text_stands_beside_other_columns() {
    needs_nltk
    awk 'BEGIN {
        print "bio,share,label"
        for (i = 0; i < 40; i++) print "#tag one two " i % 13 "," (i % 2) / 1000 "," i % 2
    }' >train.csv
    printf 'bio,share\n# 1 fan of it,0\n,0.001\n' >nodes.csv
    exits 0 "$MINT" score --train train.csv --apply nodes.csv
    has err "40 rows, 20 of them malicious (column 'label' is '1'); features from the text of column 'bio', 1 numeric"
    low_then_high out
    printf 'bio\nit is me, and you\n#one, two three\n%% four\n' >texts.csv
    exits 0 "$MINT" score --train train.csv --apply texts.csv --text-column bio -o wanted
    has err "left out column 'share'"
    equal "$(wc -l <wanted)" 4
    scores_as_wanted train.csv texts.csv
    has err "the features come from the text alone"
    sed 1d texts.csv >lines.txt
    scores_as_wanted train.csv lines.txt
}

# class_is HEADER EXPRESSION TEXT: a table whose column after x is the class c.
class_is() {
    awk "BEGIN { print \"$1\"; OFS = \",\"; for (i = 0; i < 20; i++) { c = i % 2; print i * i / 7, $2 } }" >t.csv
    "$MINT" features --data t.csv >out 2>err || true
    has err "$3"
}

the_class_is_found_or_asked_for() {
    class_is x,is_bot,verified 'c, (i < 5)' "(column 'is_bot' is '1')"
    class_is x,type,verified '(c ? "illicit" : "licit"), (i < 5)' "(column 'type' is 'illicit')"
    class_is x,spam_links,y '(i < 5), c' "(column 'y' is '1')"
    class_is x,fraud_reports,outcome 'i % 3 + 2, c' "(column 'outcome' is '1')"
    class_is x,was_fraud,verified 'c, (i < 5)' "the class could be column 'was_fraud' or column 'verified'"
    class_is x,is_legit c "'1' may mean benign; say which class is malicious, '0' or '1', with --positive"
    class_is x,ok,amount 'c, i / 3' "cannot tell the class among the columns"
    awk 'BEGIN { print "isFraud,x"; for (i = 0; i < 1010; i++) print (i < 1004 ? "" : i % 2) "," i % 2 }' >t.csv
    exits 0 "$MINT" features --data t.csv
    has err "6 rows, 3 of them malicious (column 'isFraud' is '1')"
}

# ids_are HEADER EXPRESSION FIRST_ID FEATURES
ids_are() {
    awk "BEGIN { print \"$1,x,label\"; OFS = \",\"; for (i = 0; i < 20; i++) print $2, i % 3, i % 2 }" >t.csv
    exits 0 "$MINT" score --train t.csv
    equal "$(sed -n '2s/,.*//p' out)" "$3"
    has err "$4"
    "$MINT" score --train t.csv --apply t.csv | cut -d, -f1 >ids
    cut -d, -f1 out | cmp - ids
}

an_id_is_unique_and_no_feature() {
    ids_are ,userId 'i, 900 - 7 * i' 900 "1 numeric column (x)"
    ids_are shop_id,txId 'i % 15, 900 - 7 * i' 900 "left out column 'shop_id'"
    ids_are handle '"h" i' h0 "1 numeric column (x)"
    ids_are no '(i * 7 + 3) % 20 + 1' 4 "1 numeric column (x)"
    ids_are CustomerNo '900 - 7 * i' 900 "1 numeric column (x)"
    ids_are time i+5 0 "2 numeric columns"
    ids_are id_checked '(i < 4)' 0 "2 numeric columns"
    ids_are followers 'i * i' 0 "if they are ids, name it with --id-column"
    sed '1s/followers/a_id,b_id/; 2,$s/^[0-9]*,/&&/' t.csv >two.csv
    exits 2 "$MINT" score --train two.csv
    has err "the id could be column 'a_id' or column 'b_id'; say which with --id-column"
}

the_forms_of_other_tables_are_read() {
    numeric_files_and_wanted_scores
    awk -F, 'NR == 1 { print "\"age\" \"posts\" \"label\""; next } { print "\"" $1 "\"", $2, $3, $4 }' \
        train.csv >r.txt
    { echo '% exported today' && sed '1s/$/,likes/; 2,$s/$/,0/' nodes.csv; } >wide.csv
    scores_as_wanted r.txt wide.csv
    has err "left out column 'likes', which the training file lacks"
    sed 1d train.csv >bare.csv
    sed 1d nodes.csv >bare-nodes.csv
    exits 0 "$MINT" score --train bare.csv --apply bare-nodes.csv
    cmp out wanted
}

ids_and_classes_go_by_other_names() {
    features_are 'x,customerid,label\n1,70,1\n2,31,0\n' x '+1 1:1|-1 1:2'
    features_are 'x,label,label_num\n1,spam,1\n2,ham,0\n' x '+1 1:1|-1 1:2'
    features_are 'FLAG,x,n\n1,1,5\n0,2,7\n' 'x|n' '+1 1:1 2:5|-1 1:2 2:7'
    printf 'Outcome,x,verified\n1,1,0\n0,2,1\n' >table.csv
    exits 2 "$MINT" features --data table.csv
    has err "column 'Outcome' or column 'verified'"
    numeric_files
    awk -F, -v OFS=, '{ print $2, (NR > 1 ? $1 : "handle"), $3, $4 }' train.csv >handles.csv
    awk '{ print (NR > 1 ? "Ann," $0 : "name,screen_name,age,posts,label") }' train.csv >names.csv
    "$MINT" score --train train.csv -o wanted
    for table in handles.csv names.csv; do
        exits 0 "$MINT" score --train $table
        cmp out wanted
    done
}

padding_makes_no_title_and_hides_none() {
    numeric_files
    cut -d, -f2- train.csv | sed '1s/label/spam/' >plain.csv
    printf 'posts,age\n70,1\n2,9\n' >swapped.csv
    "$MINT" score --train plain.csv --apply swapped.csv -o wanted
    for padding in '1s/$/,,/' '1!s/$/,,/' '1s/^/Title,,\n/'; do
        sed "$padding" plain.csv >padded.csv
        exits 0 "$MINT" score --train padded.csv --apply swapped.csv
        cmp out wanted
    done
    sed '1s/^/Title,,\n/' swapped.csv >titled.csv
    "$MINT" score --train plain.csv --apply titled.csv | cmp - wanted
    "$MINT" score --train plain.csv -o wanted
    sed '1s/.*/Title,,/' plain.csv | tr , '\t' >titled.csv
    exits 0 "$MINT" score --train titled.csv
    cmp out wanted
    exits 0 "$MINT" score --train titled.csv --apply swapped.csv
    has err "matched the columns by their order"
}

numbers_may_be_names_and_spam_a_class() {
    features_are '0,label\n5,yes\n7,no\n' 0 '+1 1:5|-1 1:7'
    features_are '2020,y\n5,1\n7,0\n' 2020 '+1 1:5|-1 1:7'
    printf '0,1,2,label\n3,4,5,1\n6,7,8,0\n' >table.csv
    exits 0 "$MINT" features --data table.csv --ignore-columns 1
    equal "$(paste -sd'|' out)" '+1 1:3 2:5|-1 1:6 2:8'
    printf '3,8,spam\n9,6,ham\n3,4,ham\n' >table.csv
    exits 0 "$MINT" features --data table.csv
    equal "$(paste -sd'|' out)" '+1 1:3 2:8|-1 1:9 2:6|-1 1:3 2:4'
}

an_accent_makes_one_class_however_it_is_written() {
    printf 'x,label\n1,Pi\303\250ge\n2,sain\n3,pie\314\200ge\n' >table.csv
    exits 0 "$MINT" features --data table.csv --positive "$(printf 'pi\303\250ge')"
    equal "$(paste -sd'|' out)" '+1 1:1|-1 1:2|+1 1:3'
}

texts_keep_their_rows() {
    needs_nltk
    printf 'id\ttext\tlabel\t\t\na\t"win a\nprize"\t1\nb\tsee you soon\t0\n' >table.tsv
    printf 'c\twin it all\t1\nd\tsee you\t0\n' >>table.tsv
    printf 'Posts of last May\n\nid,text\nx,win a prize\ny,see you soon\n' >titled.csv
    exits 0 "$MINT" score --train table.tsv --apply titled.csv
    has err "4 rows, 2 of them malicious"
    equal "$(cut -d, -f1 out | xargs)" "node x y"
}

a_title_above_the_texts_is_no_text() {
    needs_nltk
    printf 'review,label\nwin a prize,1\nsee you soon,0\nwin it all,1\nsee you,0\n' >table.csv
    printf 'Report\nreview\nwin a prize\nsee you soon\n' >one.csv
    printf 'Report, May\nid,review\nx,win a prize\ny,see you soon\n' >two.csv
    equal "$("$MINT" score --train table.csv --apply one.csv | cut -d, -f1 | xargs)" "node 0 1"
    equal "$("$MINT" score --train table.csv --apply two.csv | cut -d, -f1 | xargs)" "node x y"
}

check each_kind_of_column_is_coded \
    what_cannot_be_used_is_named the_file_to_score_is_coded_alike \
    a_text_stands_beside_other_columns the_class_is_found_or_asked_for \
    an_id_is_unique_and_no_feature the_forms_of_other_tables_are_read \
    ids_and_classes_go_by_other_names padding_makes_no_title_and_hides_none \
    numbers_may_be_names_and_spam_a_class texts_keep_their_rows a_title_above_the_texts_is_no_text \
    an_accent_makes_one_class_however_it_is_written
