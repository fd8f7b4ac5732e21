"""The packaged server, running its demo shop with the sandbox gateway."""

import json
import os
import re
import socket
import subprocess
import urllib.parse
import urllib.request
import uuid
from dataclasses import replace
from pathlib import Path

from latchkey import Config, Latchkey
from latchkey._device import Host
from stand_in import eventually

TARGET = Path(__file__).resolve().parents[3] / "installer/target"
SERVER = Path(os.environ.get("LATCHKEY_SERVER", TARGET / "latchkey-server/bin/latchkey")).resolve()
FINDER = Path(os.environ.get("LATCHKEY_DESKTOP", TARGET / "latchkey-desktop/bin/latchkey-desktop")).resolve()
BROWSER = urllib.request.build_opener(urllib.request.ProxyHandler({}))


class Demo:
    def __init__(self, folder):
        self.folder, self.config_file = folder, folder / "demo/latchkey.properties"

    def __enter__(self):
        assert SERVER.is_file(), f"Build the server first, or set LATCHKEY_SERVER: {SERVER}"
        with socket.create_server(("127.0.0.1", 0)) as free:
            port = free.getsockname()[1]
        log = self.folder / "demo.log"
        settings = {**os.environ, "PORT": str(port), "LATCHKEY_DATA": str(self.folder)}
        with open(log, "wb") as output:
            self._process = subprocess.Popen(
                [SERVER, "demo"], cwd=self.folder, env=settings, stdout=output, stderr=output
            )
        try:
            eventually(lambda: "\nData: " in log.read_text("utf-8") or self._process.poll() is not None, 300)
            assert self._process.poll() is None, log.read_text("utf-8")
            self._token = re.search(r"Admin token.*: (\S+)", log.read_text("utf-8"))[1]
            self.mailbox = re.search(r"http\S+/mailbox", log.read_text("utf-8"))[0]
            self.config = Config.load(self.config_file)
        except BaseException:
            self.__exit__()
            raise
        return self

    def __exit__(self, *exception):
        self._process.terminate()
        self._process.wait()

    def computer(self, app=None, machine_id=None, language="en"):
        """With the same `machine_id`, it is another instance on that computer."""
        machine_id = machine_id or uuid.uuid4().hex
        host = Host(machine_id, self.folder / machine_id, probes=[], tick=0.2)
        return Latchkey(replace(self.config, app=app or self.config.app), language=language, _host=host)

    def admin(self, path, body=None, method=None):
        headers = {"Authorization": f"Bearer {self._token}", "Content-Type": "application/json"}
        data = None if body is None else json.dumps(body).encode()
        request = urllib.request.Request(self.config.page(f"api/v1/admin/{path}"), data, headers, method=method)
        with BROWSER.open(request) as reply:
            return json.load(reply)

    def product(self, name="Pro", **terms):
        """Adds an app with one product of the same id."""
        app = f"app-{uuid.uuid4().hex[:8]}"
        terms = {"seats": 1, "features": ["pdf"], **terms}
        self.admin(
            f"products/{app}", {"app": app, "name": {"en": name}, "prices": {"CNY": "9.00"}, "license": terms}, "PUT"
        )
        return app

    def code(self, product="finder-pro"):
        return self.admin("licenses", {"productId": product, "email": "buyer@example.com"})["keys"][0]

    def pay(self, order):
        with BROWSER.open(order.pay_page) as cashier:
            BROWSER.open(cashier.url.replace("?", "/pay?", 1), b"").close()

    def submit_offline(self, ticket, path="offline/license"):
        with BROWSER.open(self.config.page(path), urllib.parse.urlencode({"request": ticket.text}).encode()) as reply:
            return reply.read()
