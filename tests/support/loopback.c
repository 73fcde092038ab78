#include "tests/support/loopback.h"

#include "tests/support/check.h"

#include <netinet/in.h>
#include <stdio.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

static void answer(Loopback *server, int client) {
    char request[4096] = "", path[256] = "";
    for (size_t size = 0; !strstr(request, "\r\n\r\n");) {
        ssize_t more = recv(client, request + size, sizeof request - 1 - size, 0);
        if (more <= 0)
            return;
        size += (size_t)more;
    }
    server->requests++;
    sscanf(request, "GET %255s", path);
    const Route *route = server->routes;
    while (route->path && strcmp(route->path, path) != 0)
        route++;
    const char *reply = route->path ? route->reply : "HTTP/1.0 404 Not Found\r\n\r\n";
    send(client, reply, strlen(reply), MSG_NOSIGNAL);
    static const char zeros[1 << 16];
    while (route->endless && send(client, zeros, sizeof zeros, MSG_NOSIGNAL) > 0)
        continue;
}

static void *serve(void *context) {
    Loopback *server = context;
    for (int client; (client = accept(server->socket, NULL, NULL)) >= 0; close(client))
        answer(server, client);
    return NULL;
}

void loopback_start(Loopback *server, const Route *routes) {
    setenv("no_proxy", "127.0.0.1", 1);
    struct sockaddr_in address = {.sin_family = AF_INET, .sin_addr.s_addr = htonl(INADDR_LOOPBACK)};
    socklen_t size = sizeof address;
    *server = (Loopback){.routes = routes, .socket = socket(AF_INET, SOCK_STREAM, 0)};
    REQUIRE(server->socket >= 0 && bind(server->socket, (struct sockaddr *)&address, size) == 0 &&
                listen(server->socket, 16) == 0 &&
                getsockname(server->socket, (struct sockaddr *)&address, &size) == 0 &&
                pthread_create(&server->thread, NULL, serve, server) == 0,
            "cannot start a server on 127.0.0.1\n");
    server->port = ntohs(address.sin_port);
}

void loopback_stop(Loopback *server) {
    shutdown(server->socket, SHUT_RDWR); /* ends accept() */
    pthread_join(server->thread, NULL);
    close(server->socket);
}
