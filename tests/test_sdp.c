/* MINT-SDP against brute force, and its two back ends against each other. */
#include "algorithms/sdp.h"
#include "tests/support/check.h"

static const SdpBackend *const backends[] = {&sdp_lowrank, &sdp_csdp};

TEST(back_ends_agree_and_bracket_the_optimum) {
    mint_error error;
    for (uint64_t seed = 0; seed < 300; seed++) {
        Tiny tiny = tiny_new(seed, 1 + (int)(seed % 11));
        Instance instance = tiny_instance(&tiny);
        double optimum = brute_force_optimum(&instance);
        SdpResult result[2];
        for (int b = 0; b < 2; b++) {
            SdpSettings settings = SDP_DEFAULTS;
            settings.backend = backends[b];
            bool removed[TINY_MAX_NODES];
            assert_ok(sdp_solve(&instance, &settings, removed, &result[b], &error));
            assert_true(result[b].converged);
            assert_at_most(result[b].bound, optimum, 1e-14);
            assert_at_most(optimum, instance_loss(&instance, removed).total, 1e-14);
        }
        assert_close(result[0].bound, result[1].bound, 1e-4);
        tiny_free(&tiny);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(back_ends_agree_and_bracket_the_optimum),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
