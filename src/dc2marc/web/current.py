"""The service that the request in hand has come to."""

from flask import Flask, current_app

from dc2marc.web.service import Service

_KEY = "dc2marc"


def attach(app: Flask, service: Service) -> None:
    app.extensions[_KEY] = service


def service() -> Service:
    attached: Service = current_app.extensions[_KEY]
    return attached
