"""Requests to a service. Every one is safe to repeat, so an outage is ridden out."""

from __future__ import annotations

import http.client
import json
import re
import ssl
import time
import urllib.error
import urllib.request
import uuid
from collections.abc import Callable, Mapping
from typing import Any

from swarmcast._errors import RefusedError, SwarmcastError

PASSING = {429, 502, 503, 504}
REFUSING = {400, 401, 403, 413}
FIRST_PAUSE, LONGEST_PAUSE = 0.2, 5.0
# A large upload is read and checked before it is answered.
LONGEST_SILENCE = 900


class Connection:
    def __init__(
        self,
        address: str,
        token: str | None,
        patience: float,
        ssl_context: ssl.SSLContext | None = None,
        check_alive: Callable[[], None] = lambda: None,
    ) -> None:
        if not re.fullmatch(r"https?://[^?#@\s]+", address):
            raise RefusedError("this is not a service's address. Write it as in http://127.0.0.1:8080.")
        if token and not re.fullmatch(r"[!-~]+", token):
            raise RefusedError("the token holds a space or a character that a header cannot carry. Give the service's token.")
        self.address = address.rstrip("/")
        self._headers = {"Authorization": f"Bearer {token}"} if token else {}
        self._patience = patience
        self._check_alive = check_alive
        self._has_answered = False
        is_loopback = re.match(r"https?://(127\.[\d.]+|localhost|\[::1])([:/]|$)", address)
        self._opener = urllib.request.build_opener(
            urllib.request.ProxyHandler({} if is_loopback else None), urllib.request.HTTPSHandler(context=ssl_context)
        )

    def json(self, path: str) -> Any:
        return self._parse(self.send("GET", path))

    def upload(self, path: str, files: Mapping[str, bytes]) -> Any:
        return self._parse(self.send_form(path, files))

    def put_json(self, path: str, value: object) -> None:
        self.send("PUT", path, json.dumps(value).encode(), {"Content-Type": "application/json"})

    def send_form(self, path: str, files: Mapping[str, bytes]) -> bytes:
        """It goes under an idempotency key, so that sending it again makes no second job."""
        if not self._has_answered:
            # A wrong address or token fails here at once, and is not taken for an outage during the upload.
            self.json("/v1/jobs?limit=1")
        key = str(uuid.uuid4())
        pieces = []
        for name, content in files.items():
            pieces += [f'--{key}\r\nContent-Disposition: form-data; name="{name}"\r\n\r\n'.encode(), content, b"\r\n"]
        body = b"".join([*pieces, f"--{key}--\r\n".encode()]) if files else b""
        kind = f"multipart/form-data; boundary={key}" if files else "application/octet-stream"
        return self.send("POST", path, body, {"Idempotency-Key": key, "Content-Type": kind})

    def send(self, method: str, path: str, body: bytes | None = None, headers: Mapping[str, str] | None = None) -> bytes:
        deadline, pause = None, FIRST_PAUSE
        while True:
            try:
                return self.send_once(method, path, body, headers)
            except urllib.error.HTTPError as answer:
                self._has_answered = True
                failure = self._failure_of(answer)
                may_pass = answer.code in PASSING
            except (OSError, http.client.HTTPException) as error:
                self._check_alive()
                reason = getattr(error, "reason", error)
                failure = SwarmcastError(f"{self.address} cannot be reached ({reason}). Check the address, and that the service runs.")
                may_pass = self._has_answered
            deadline = deadline or time.monotonic() + self._patience
            if not may_pass or time.monotonic() + pause > deadline:
                raise failure
            time.sleep(pause)
            pause = min(LONGEST_PAUSE, 2 * pause)

    def send_once(
        self, method: str, path: str, body: bytes | None = None, headers: Mapping[str, str] | None = None, timeout: float = LONGEST_SILENCE
    ) -> bytes:
        request = urllib.request.Request(self.address + path, body, method=method)
        for name, value in {**self._headers, **(headers or {})}.items():
            # The token must not follow a redirect to another host.
            request.add_unredirected_header(name, value)
        with self._opener.open(request, timeout=timeout) as response:
            self._has_answered = True
            content: bytes = response.read()
            return content

    def _failure_of(self, answer: urllib.error.HTTPError) -> SwarmcastError:
        try:
            with answer:
                detail = json.load(answer)["detail"]
        except (OSError, ValueError, LookupError, TypeError, http.client.HTTPException):
            return SwarmcastError(f"{self.address} answered {answer.code}, and not as Swarmcast does. Check the address.")
        return RefusedError(detail) if answer.code in REFUSING else SwarmcastError(detail)

    def _parse(self, content: bytes) -> Any:
        try:
            return json.loads(content)
        except ValueError:
            raise SwarmcastError(f"{self.address} does not answer as Swarmcast does. Check the address.") from None
