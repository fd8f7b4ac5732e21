"""What a license lacks, and which of the changes on sale would supply it."""

from __future__ import annotations

from typing import NamedTuple

from .. import Status
from ..offers import Offer, Offers


class Need(NamedTuple):
    heading: str
    action: str
    met_by: frozenset[str]

    def among(self, changes: Offers) -> list[Offer]:
        return [offer for offer in changes.products if offer.ways and self.met_by.intersection(offer.adds)]


TERM = Need("RENEW_HEADING", "RENEW", frozenset({"term"}))
# A new major version is often sold as an upgrade.
UPDATES = Need("RENEW_UPDATES", "RENEW_UPDATES", frozenset({"updates", "upgrade"}))
SEATS = Need("ADD_SEATS", "ADD_SEATS", frozenset({"seats"}))
ANY = Need("CHANGE_HEADING", "BUY", frozenset({"term", "updates", "seats", "upgrade"}))
BY_CODE = {"license_expired": TERM, "grace_period": TERM, "version_not_covered": UPDATES, "seats_exhausted": SEATS}


def need_of(status: Status) -> Need:
    return BY_CODE.get(status.problem.code if status.problem else "", TERM if status.term_ends_soon else ANY)
