/* The pinned files. docs/data.md gives each one's credit and licence. */
#include "datasets/sources.h"

#define UCI "https://archive.ics.uci.edu/ml/machine-learning-databases/"
#define SNAP "https://snap.stanford.edu/data/"
#define GITHUB "https://raw.githubusercontent.com/"
#define NLTK_AT(commit, file) GITHUB "nltk/nltk_data/" commit "/packages/" file
/* A file at the commit that has all three, and at a second one. */
#define NLTK(file, commit)                                                                         \
    { NLTK_AT("2e6fcf91982e11612267f1d4f784cb58fdadb4d4", file), NLTK_AT(commit, file) }
#define DAVIDSON                                                                                   \
    GITHUB "t-davidson/hate-speech-and-offensive-language/"                                        \
           "cb50f7e9eb855a99abc51423bf40df0e26d6fe30/data/"
#define YU_AND_VOROBEYCHIK                                                                         \
    GITHUB "marsplus/Remove-Malicious-Nodes-from-Networks/"                                        \
           "db05149fbf68a00ad4a22e9d4ade906635849d1c/data/"
#define PYGOD GITHUB "pygod-team/data/77976df4129f5f753907beea4945bd3e21d0251f/"
#define WEIBO                                                                                      \
    GITHUB "zhao-tong/Graph-Anomaly-Loss/f3d886e63bae6106696ba6d51a91d3c1b6ef55fe/data/weibo_s/"

const Source source_catalog[SOURCE_COUNT] = {
    [SOURCE_SPAM] = {.file = "spambase.data",
                     .sha256 = "b1ef93de71f97714d3d7d4f58fc9f718da7bbc8ac8a150eff2778616a8097b12",
                     .url = {UCI "spambase/spambase.data", YU_AND_VOROBEYCHIK "spambase.data"}},
    [SOURCE_HATE] = {.file = "labeled_data.csv",
                     .sha256 = "fcb8bc7c68120ae4af04a5b9acd58585513ede11e1548ebf36a5c2040b6f6281",
                     .url = {DAVIDSON "labeled_data.csv"}},
    [SOURCE_STOPWORDS] = {.file = "stopwords.zip",
                          .sha256 =
                              "15c94179887425ca1bedc265608cab9f27d650211f709bb929e320990a4b01d1",
                          .url = NLTK("corpora/stopwords.zip",
                                      "5db857e6f7df11eabb5e5665836db9ec8df07e28")},
    [SOURCE_VADER] = {.file = "vader_lexicon.zip",
                      .sha256 = "8adba4294eef3964d820bf655e37e61bdc3a341994356af59b74fb3b4a36ce5c",
                      .url = NLTK("sentiment/vader_lexicon.zip",
                                  "56512418f6793e31825003ca5b5c5e1ceed0547b")},
    [SOURCE_TAGGER] = {.file = "averaged_perceptron_tagger_eng.zip",
                       .sha256 = "6025f530624335c67d6547d44757b357b4e79bae030a0383e9887a92c1718f0b",
                       .url = NLTK("taggers/averaged_perceptron_tagger_eng.zip",
                                   "304a3c5432dd2fe08ae8b436dc6eec54c3593445")},
    [SOURCE_EMAIL] = {.file = "email-Eu-core.txt.gz",
                      .sha256 = "a63cd47177fcc4b86903462fa00172c82690d1ef7bb825795521708e277ba4a4",
                      .is_graph = true,
                      .url = {SNAP "email-Eu-core.txt.gz",
                              GITHUB "paragk-10/Social-Network-Analysis/"
                                     "ebbdf2303818b991035e2182cddd83a31fd2925b/email-Eu-core.txt"}},
    [SOURCE_FACEBOOK] = {.file = "facebook_combined.txt.gz",
                         .sha256 =
                             "19b69b0f1d29c86b92f71f0d12edcd095901621adaa75293c2ac24f2471916b0",
                         .is_graph = true,
                         .url = {SNAP "facebook_combined.txt.gz",
                                 YU_AND_VOROBEYCHIK "facebook_combined.txt"}},
    [SOURCE_WIKI] = {.file = "wiki-Vote.txt.gz",
                     .sha256 = "5ab8b4522135de5a9a3ba002169d55c16ad42230e0403c9ba501f3888bf4af06",
                     .is_graph = true,
                     .url = {SNAP "wiki-Vote.txt.gz",
                             GITHUB "pihk94/PageRankEnsae/"
                                    "da6762fbbcbeb8ffad3c4c99ff6d69281a5a3ce2/Wiki-Vote.txt"}},
    [SOURCE_TOLOKERS] = {.file = "tolokers.npz",
                         .sha256 =
                             "dacf3ac94cec53d03cd2adb5255c08b33dee1656c33ca8164a464bd9450a1667",
                         .url = {GITHUB
                                 "yandex-research/heterophilous-graphs/"
                                 "a431395582e929d88271309716bea4fe24ce6318/data/tolokers.npz"}},
    [SOURCE_REDDIT] = {.file = "reddit.pt.zip",
                       .sha256 = "276432d36219349b7ad98e974649f73c94e124e11f5282f53b1ec41086c1e18a",
                       .url = {PYGOD "reddit.pt.zip"}},
    [SOURCE_BOOKS] = {.file = "books.pt.zip",
                      .sha256 = "c9de331ddf4c893e205fad552a9d1074c0fe4730edd7b47952f0c05ac360612c",
                      .url = {PYGOD "books.pt.zip"}},
    [SOURCE_WEIBO] = {.file = "weibo_s_adj4feagle.csv",
                      .sha256 = "3a6229e2457a4f5de8fa9a898a067c6bf21368296fa1373fc66cd62dd61924e8",
                      .url = {WEIBO "weibo_s_adj4feagle.csv"}},
    [SOURCE_WEIBO_LABELS] = {.file = "weibo_s_labels_u.pkl",
                             .sha256 =
                                 "f325d6df2db157f949363135e7a4b9de218b7ef85aa60b5acc1b358b8cc2c498",
                             .url = {WEIBO "weibo_s_labels_u.pkl"}},
};
