#include "formats/output_draft.h"
#include "formats/output_set.h"
#include "tests/support/check.h"
#include "tests/support/sandbox.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

static mint_error error;

/* These take the C library's place, to play a file system that cannot exchange two files, and one
 * that refuses to move a file to a certain path, once. */
static bool can_exchange = true;
static const char *refused_path;

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name)
int renameat2(int from_folder, const char *from, int to_folder, const char *to, unsigned flags) {
    errno = EINVAL;
    if (flags && !can_exchange)
        return -1;
    errno = EIO;
    if (refused_path && strcmp(basename(to), refused_path) == 0) {
        refused_path = NULL;
        return -1;
    }
    return (int)syscall(SYS_renameat2, from_folder, from, to_folder, to, flags);
}

int rename(const char *from, const char *to) {
    return renameat2(AT_FDCWD, from, AT_FDCWD, to, 0);
}
// NOLINTEND(readability-inconsistent-declaration-parameter-name)

static void put(const char *prefix, const char *ending, const char *text) {
    char path[PATH_MAX];
    assert_ok(path_format(path, &error, "%s%s", prefix, ending));
    assert_ok(output_write(path, text, strlen(text), &error));
}

static void assert_holds(const char *path, const char *text) {
    char *bytes = sandbox_read(path, NULL);
    assert_string_equal(bytes, text);
    free(bytes);
}

static const char *const files[] = {"out/net.csv", "out/net.png", "out/net-new.svg"};

static void put_old_files(void) {
    put(files[0], "", "old");
    put(files[1], "", "old");
}

static void assert_old_files(void) {
    assert_holds(files[0], "old");
    assert_holds(files[1], "old");
    assert_int_equal(sandbox_count("out"), 2);
}

static void draft_new_files(OutputSet *set) {
    FILE *stream;
    char staged[PATH_MAX];
    assert_ok(outputs_open(set, files[0], &stream, &error));
    fputs("new", stream);
    assert_ok(outputs_stage(set, "out/net", staged, &error));
    put(staged, ".png", "new");
    put(staged, "-new.svg", "new");
}

TEST(all_files_are_replaced_and_keep_their_modes) {
    for (int way = 0; way < 2; way++) {
        can_exchange = way;
        put_old_files();
        chmod(files[0], 0600);
        chmod(files[1], 0640);
        OutputSet set = {0};
        draft_new_files(&set);
        assert_holds(files[1], "old");
        assert_ok(outputs_commit(&set, &error));
        for (int k = 0; k < COUNT_OF(files); k++)
            assert_holds(files[k], "new");
        assert_int_equal(sandbox_count("out"), 3);
        for (int k = 0; k < 2; k++) {
            struct stat about;
            stat(files[k], &about);
            assert_int_equal(about.st_mode & 0777, k ? 0640 : 0600);
        }
    }
}

TEST(a_failed_renaming_puts_the_old_files_back) {
    put_old_files();
    for (int way = 0; way < 2; way++)
        for (int k = 0; k < COUNT_OF(files); k++) {
            OutputSet set = {0};
            draft_new_files(&set);
            can_exchange = way;
            refused_path = basename(files[k]);
            assert_int_equal(outputs_commit(&set, &error), MINT_FAILED);
            assert_non_null(strstr(error.message, files[k]));
            assert_old_files();
        }
}

TEST(a_read_only_file_or_an_input_stops_the_whole_set) {
    put_old_files();
    for (int k = 0; k < 2; k++) {
        OutputSet set = {0};
        draft_new_files(&set);
        chmod(files[k], 0444);
        assert_int_equal(outputs_commit(&set, &error), MINT_FAILED);
        assert_int_equal(outputs_check(&set, "", COUNT_OF(files), files, &error), MINT_FAILED);
        assert_int_equal(output_write(files[k], "new", 3, &error), MINT_FAILED);
        chmod(files[k], 0644);
        assert_old_files();
    }
    OutputSet set = {.input = (const char *[]){NULL, "./out/net.png"}, .inputs = 2};
    assert_int_equal(outputs_check(&set, "", COUNT_OF(files), files, &error), MINT_BAD_INPUT);
    draft_new_files(&set);
    assert_int_equal(outputs_commit(&set, &error), MINT_BAD_INPUT);
    assert_old_files();
}

TEST(one_file_cannot_be_two_outputs) {
    OutputSet set = {0};
    const char *twins[] = {"out/a", NULL, "out/../out/a"};
    assert_int_equal(outputs_check(&set, "", 3, twins, &error), MINT_BAD_INPUT);
    assert_ok(outputs_check(&set, "", 2, twins, &error));
    FILE *stream;
    draft_new_files(&set);
    assert_ok(outputs_open(&set, "./out/net-new.svg", &stream, &error));
    assert_int_equal(outputs_commit(&set, &error), MINT_BAD_INPUT);
    assert_int_equal(sandbox_count("out"), 0);
}

TEST(staged_files_follow_links) {
    put_old_files();
    assert_int_equal(symlink("/dev/full", files[2]), 0);
    OutputSet set = {0};
    draft_new_files(&set);
    assert_int_equal(outputs_commit(&set, &error), MINT_FAILED);
    assert_string_equal(error.message, "out/net-new.svg: cannot write: No space left on device");
    unlink(files[2]);
    assert_old_files();

    put("elsewhere", "", "old");
    assert_int_equal(symlink("../elsewhere", files[2]), 0);
    draft_new_files(&set);
    assert_ok(outputs_commit(&set, &error));
    assert_holds("elsewhere", "new");
}

TEST(a_failed_write_keeps_its_cause) {
    OutputSet set = {0};
    FILE *stream;
    assert_ok(outputs_open(&set, "/dev/full", &stream, &error));
    fputs("lost", stream);
    fflush(stream);
    errno = ENOENT;
    assert_int_equal(outputs_commit(&set, &error), MINT_FAILED);
    assert_string_equal(error.message, "/dev/full: cannot write: No space left on device");
}

TEST(a_staged_folder_joins_the_files_that_are_there) {
    put_old_files();
    OutputSet set = {0};
    char staged[PATH_MAX], place[PATH_MAX];
    assert_ok(outputs_stage(&set, "out/", staged, &error));
    assert_string_equal(final_path(staged, place), "out/");
    put(staged, "net.csv", "new");
    put(staged, "deep/er/file", "new");
    assert_ok(outputs_commit(&set, &error));
    assert_holds(files[0], "new");
    assert_holds(files[1], "old");
    assert_holds("out/deep/er/file", "new");
    assert_int_equal(sandbox_count("out"), 3);
}

TEST(only_drafts_are_deleted) {
    put_old_files();
    put("mine.1-0.draft", "", "another process's");
    FILE *input = fopen("mine.1-0.draft", "r");
    OutputSet set = {0};
    draft_new_files(&set);
    assert_ok(outputs_finish(&set, &error));
    put("out/.1-0.draft/left/behind", "", "");
    drafts_delete_abandoned("out");
    assert_int_equal(sandbox_count("out"), 4);
    drafts_delete_open();
    assert_old_files();
    assert_int_equal(sandbox_count("."), 2);
    outputs_discard(&set);
    fclose(input);
}

static mint_status replace_files(void *context) {
    (void)context;
    mint_status status;
    OutputSet set = {0};
    FILE *stream;
    char staged[PATH_MAX];
    TRY(outputs_open(&set, files[0], &stream, &error));
    TRY(outputs_stage(&set, files[1], staged, &error));
    put(staged, "", "new");
    TRY(outputs_commit(&set, &error));
done:
    outputs_discard(&set);
    if (status != MINT_OK)
        assert_old_files();
    return status;
}

TEST(running_out_of_memory_changes_no_file) {
    put_old_files();
    check_allocation_failures(replace_files, NULL);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        sandboxed_test(all_files_are_replaced_and_keep_their_modes),
        sandboxed_test(a_failed_renaming_puts_the_old_files_back),
        sandboxed_test(a_read_only_file_or_an_input_stops_the_whole_set),
        sandboxed_test(one_file_cannot_be_two_outputs),
        sandboxed_test(staged_files_follow_links),
        sandboxed_test(a_failed_write_keeps_its_cause),
        sandboxed_test(a_staged_folder_joins_the_files_that_are_there),
        sandboxed_test(only_drafts_are_deleted),
        sandboxed_test(running_out_of_memory_changes_no_file),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
