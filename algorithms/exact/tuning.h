/* The tree search's tuning constants. They set its speed; no bound's validity depends on them. */
#ifndef MINT_ALGORITHMS_EXACT_TUNING_H
#define MINT_ALGORITHMS_EXACT_TUNING_H

/* Eliminating nodes (reduce.c). */
#define MIN_ELIMINATION_NODES 200 /* a smaller function is searched as it is */
#define MIN_ELIMINATED_SHARE 0.01 /* of its nodes and edges: fewer nodes are not worth a copy */

/* The tree (search.c). A visit is one round of work on a leaf. */
#define MIN_SDP_NODES 16      /* in a smaller leaf, flows and branching are quicker */
#define SMALL_LEAF_SWEEPS 20  /* of annealing in such a leaf */
#define FIRST_ROUNDS 2        /* of separation and steps, in a leaf's first visit */
#define MAX_ROUNDS 8          /* later visits add one each, up to this ... */
#define NODES_PER_ROUND 400.0 /* ... and at most one for so many nodes */
#define ANNEALING_SHARE 0.15  /* of a visit's work */
#define MAX_SWEEPS 1e6        /* of annealing, in one visit */
#define MIN_FIXED_SHARE 0.02  /* of a leaf's nodes and edges: fixing fewer is not worth a child */
#define NODES_PER_VISIT 150.0 /* a leaf of n nodes gets n / this visits before it may branch */
#define BRANCHING_GAIN 50.0   /* a branching closes about this / n of the gap */
#define TREE_BYTES 256e6      /* beyond these ... */
#define TREE_ROOTS 8          /* ... plus so many times the root's size, it goes depth first */
#define NODE_BYTES 16         /* a leaf's function holds about so many for each node ... */
#define EDGE_BYTES 32         /* ... and so many for each edge */

/* Solving the relaxation (primal_dual.c, separate.c). */
#define MIN_STEPS 20        /* in a round */
#define STEPPING_RATIO 3.0  /* the least work of a round's steps, over that of its separation */
#define MIN_VIOLATION 0.01F /* of an inequality that is added */
#define NODES_PER_POLL 64   /* separated between two looks at the clock */
#define INERTIA 0.15F       /* a vector's proximal weight, as a share of its edges' costs */
#define CROSS_INERTIA 1.0F  /* the same share for an edge between blocks */
#define CROSS_STEP 0.3F     /* of such an edge's product */
#define MARGIN 0.015F       /* the first push away from the pole, as the same share */
#define DECAY 0.1F     /* round r divides the margin, the cuts' steps and inertia by 1 + this r */
#define MIN_DECAY 0.2F /* the last two keep at least this share */

/* The budget's rows (budget_rows.c). */
#define ROW_STEP 1.0        /* scales the step that a row's multipliers share */
#define ROW_FLOOR 0.1       /* a multiplier's least part in that step, as a share of their mean */
#define ROW_INERTIA 0.15F   /* a vector's further proximal weight, as a share of a row's force */
#define LEAST_ROW_PRICE 0.1 /* added to a row's price in that floor, as a share of the inertia */

/* Certificates (certify.c, blocks.c). A shift is the share by which the diagonal is raised. */
#define POLISHING_SWEEPS 40  /* of the mixing method, before the diagonal is read off */
#define ROW_POLISHING 4      /* more for each round so far, under a budget */
#define OVER_RELAXATION 0.4F /* in those sweeps; below 1/2, or they diverge */
#define FIRST_SHIFT 0.005    /* stands for the last shift, in a new iterate */
#define SHIFT_DECAY 3.0      /* each certificate first tries the last shift divided by this */
#define MIN_SHIFT 1e-7       /* the least that is tried */
#define MAX_SHIFT 1e3        /* beyond it, a certificate gives up */
#define MAX_FACTOR_WORK 2e8  /* a leaf whose factor would take more steps is cut into blocks */
#define FACTOR_OVERRUN 1.5   /* under a budget, it may take this times the work that is left */
#define MAX_BLOCK_NODES 512  /* in one of those blocks */
#define MAX_PROBING_WORK 5e8 /* in one certificate */

/* Rough prices, in the steps of algorithms/effort.h. For each node and edge: */
#define WORK_OF_FLOW 100
#define WORK_OF_ELIMINATION 100
#define WORK_OF_CHILD 20
#define WORK_OF_CERTIFICATE 30
#define WORK_OF_STEP 7
#define WORK_OF_POLISHING 3
/* For each of what they name: */
#define WORK_OF_VISIT 1000
#define WORK_OF_CUT_STEP 3.0
#define WORK_OF_ROW_STEP 12.0 /* per node */
#define WORK_OF_CUT_MERGE 25.0
#define WORK_OF_EDGE_TRIED 40
#define WORK_OF_POLE_TRIED 10.0
#define WORK_OF_TRIANGLE_TRIED 1.5
#define WORK_OF_NODE_JOINED 100  /* to a block */
#define WORK_OF_BLOCK_ENTRY 0.05 /* per node and squared block size, in factoring all blocks */
#define WORK_OF_SWEEP_NODE 6.0   /* in annealing */
#define WORK_OF_SWEEP_EDGE 0.5

#endif
