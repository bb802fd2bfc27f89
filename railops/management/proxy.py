"""Believing what the proxy says of a request, and nobody else. Waitress alone can trust only one bare address."""

import socket
from collections.abc import Iterable
from ipaddress import IPv4Network, IPv6Network, ip_address, ip_network
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from django.core.management import CommandError
from waitress.proxy_headers import proxy_headers_middleware

from railops.pages.turning_away import FORWARDED, FROM_PROXY

_OF_A_PROXY = ("HTTP_X_FORWARDED_", "HTTP_FORWARDED", "HTTP_X_REAL_IP", "HTTP_VIA")


def _networks(name: str) -> list[IPv4Network | IPv6Network]:
    if name == "*":
        return [ip_network("0.0.0.0/0"), ip_network("::/0")]
    try:
        return [ip_network(name.strip("[]"), strict=False)]
    except ValueError:
        pass
    try:
        if ":" in name or "/" in name:
            raise ValueError("it takes no scheme and no port")
        return [ip_network(found[4][0]) for found in socket.getaddrinfo(name, None)]
    except (OSError, ValueError) as error:
        raise CommandError(
            f"RAILOPS_PROXY must be the proxy's address, network or host name, and '{name}' is not: {error}"
        ) from error


def behind(proxies: str, application: WSGIApplication) -> WSGIApplication:
    """Names are looked up now, once."""
    networks = [network for name in proxies.replace(",", " ").split() for network in _networks(name)]
    headers = {"x-forwarded-for", "x-forwarded-proto"}
    believing = proxy_headers_middleware(application, trusted_proxy="*", trusted_proxy_headers=headers)
    doubting = proxy_headers_middleware(application)

    def choose(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        peer = ip_address(environ["REMOTE_ADDR"])
        environ[FROM_PROXY] = any(peer in network for network in networks)
        environ[FORWARDED] = any(name.startswith(_OF_A_PROXY) for name in environ)
        return (believing if environ[FROM_PROXY] else doubting)(environ, start_response)

    return choose
