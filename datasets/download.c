/* The project's only use of the network. */
#include "datasets/bytes.h"
#include "datasets/sources.h"

#include <curl/curl.h>
#include <sys/mman.h>
#include <unistd.h>

enum {
    CONNECT_SECONDS = 8,
    STALL_SECONDS = 15, /* spent below STALL_BYTES_PER_SECOND */
    STALL_BYTES_PER_SECOND = 1000,
    TOTAL_SECONDS = 300,
    MAX_REDIRECTS = 5
};

/* Ends the transfer once it is past the limit, which bytes_take then reports. */
static size_t receive(char *data, size_t size, size_t count, void *context) {
    int file = *(int *)context;
    return lseek(file, 0, SEEK_CUR) > SOURCE_MAX_BYTES ? 0
                                                       : (size_t)write(file, data, size * count);
}

mint_status bytes_download(const char *url, Bytes *bytes, mint_error *error) {
    CURL *curl = curl_easy_init();
    if (!curl)
        return FAIL(error, MINT_UNAVAILABLE, "libcurl did not start");
    int file = memfd_create("download", MFD_CLOEXEC);
    char cause[CURL_ERROR_SIZE] = "";
    curl_easy_setopt(curl, CURLOPT_URL, url);
    curl_easy_setopt(curl, CURLOPT_USERAGENT, "mint");
    curl_easy_setopt(curl, CURLOPT_WRITEFUNCTION, receive);
    curl_easy_setopt(curl, CURLOPT_WRITEDATA, &file);
    curl_easy_setopt(curl, CURLOPT_ERRORBUFFER, cause);
    curl_easy_setopt(curl, CURLOPT_FAILONERROR, 1L);
    curl_easy_setopt(curl, CURLOPT_NOSIGNAL, 1L);
    curl_easy_setopt(curl, CURLOPT_FOLLOWLOCATION, 1L);
    curl_easy_setopt(curl, CURLOPT_MAXREDIRS, (long)MAX_REDIRECTS);
    curl_easy_setopt(curl, CURLOPT_CONNECTTIMEOUT, (long)CONNECT_SECONDS);
    curl_easy_setopt(curl, CURLOPT_LOW_SPEED_TIME, (long)STALL_SECONDS);
    curl_easy_setopt(curl, CURLOPT_LOW_SPEED_LIMIT, (long)STALL_BYTES_PER_SECOND);
    curl_easy_setopt(curl, CURLOPT_TIMEOUT, (long)TOTAL_SECONDS);
    CURLcode code = curl_easy_perform(curl);
    curl_easy_cleanup(curl);
    lseek(file, 0, SEEK_SET);
    if (code == CURLE_OK || code == CURLE_WRITE_ERROR)
        return bytes_take(file, bytes, error);
    close(file);
    return FAIL(error, MINT_UNAVAILABLE, "%s", cause[0] ? cause : curl_easy_strerror(code));
}
