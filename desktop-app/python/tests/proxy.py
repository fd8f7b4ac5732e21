"""A CONNECT proxy that wants a password, and leads only to loopback."""

import base64
import select
import socket
from contextlib import suppress
from http.server import BaseHTTPRequestHandler

PASSWORD = "p@ss:密"


class Proxy(BaseHTTPRequestHandler):
    def do_CONNECT(self):
        if self.headers["Proxy-Authorization"] != "Basic " + base64.b64encode(f"li:{PASSWORD}".encode()).decode():
            self.send_error(407)
            return
        self.server.tunnels += 1
        with socket.create_connection(("127.0.0.1", int(self.path.split(":")[1]))) as far, suppress(ConnectionError):
            self.send_response(200)
            self.end_headers()
            ends = {far: self.connection, self.connection: far}
            while data := (ready := select.select(ends, [], [])[0][0]).recv(65_536):
                ends[ready].sendall(data)

    def log_message(self, *_):
        pass
