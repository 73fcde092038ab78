/* Decides whom to remove from a network of seven members.
 *
 *     cc solve.c $(pkg-config --cflags --libs mint)
 */
#include <mint.h>
#include <stdio.h>

enum { ADA, BEN, CHLOE, DEV, JONAS, SPAMMER, ECHO, NODES };
enum { EDGES = 9 };

static const char *const name[NODES] = {"ada", "ben", "chloe", "dev", "jonas", "spammer", "echo"};
static const double p[NODES] = {0.02, 0.05, 0.03, 0.10, 0.58, 0.97, 0.70};
static const int from[EDGES] = {ADA, ADA, BEN, CHLOE, CHLOE, SPAMMER, SPAMMER, SPAMMER, SPAMMER};
static const int to[EDGES] = {BEN, CHLOE, DEV, DEV, JONAS, ADA, BEN, DEV, ECHO};

static void print_solution(const mint_solution *solution) {
    const bool *removed = mint_solution_removed(solution);
    for (int i = 0; i < NODES; i++)
        if (removed[i])
            printf("remove %s\n", name[i]);
    printf("loss %.4f, %s\n", mint_solution_loss(solution),
           mint_solution_is_optimal(solution) ? "optimal" : "not proved optimal");
}

int main(void) {
    const double alpha[3] = {1, 1, 1};
    mint_instance *instance = NULL;
    mint_settings *settings = NULL;
    mint_solution *solution = NULL;
    mint_error error;

    bool solved =
        mint_instance_new(NODES, p, EDGES, from, to, NULL, NULL, &instance, &error) == MINT_OK &&
        mint_settings_new(&settings, &error) == MINT_OK &&
        mint_settings_set_time_limit(settings, 5, &error) == MINT_OK &&
        mint_solve(instance, alpha, settings, &solution, &error) == MINT_OK;
    if (solved)
        print_solution(solution);
    else
        fprintf(stderr, "%s\n", error.message);

    mint_solution_free(solution);
    mint_settings_free(settings);
    mint_instance_free(instance);
    return solved ? 0 : 1;
}
