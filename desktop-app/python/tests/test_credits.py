"""Credits and accounts when the server misbehaves."""

import pytest

from latchkey.credits import Charge
from stand_in import fails

WALLET = "accounts/me/wallets/exports"
CHARGED = {"body": {"charged": 2, "available": 8}}


@pytest.fixture
def client(world):
    world.routes["sign-in/device"] = {"body": {"accountId": "a-1", "token": "first"}}
    return world.client()


def sent(world, action):
    return [
        (body, headers["Idempotency-Key"]) for path, body, headers in world.requests if path == f"{WALLET}/{action}"
    ]


def test_lost_answer_is_asked_for_again_with_the_same_key(world, client):
    world.replies += [lambda _: None, CHARGED]
    assert client.credits("exports").spend(2) == Charge(2, 8)
    first, second = sent(world, "spend")
    assert first == second


def test_offline_uses_stop_at_the_limit_and_are_reported_once(world, client):
    with fails("server_error"):
        client.credits("exports").spend(2)
    credits = client.credits("exports", offline_limit=3)
    assert credits.spend(2, "job-1") == credits.spend(2, "job-1") == Charge(2, None)
    with fails("offline_limit_reached"):
        credits.spend(2)
    world.requests.clear()
    world.routes[f"{WALLET}/spend"] = CHARGED
    for _ in range(2):
        world.client().account.id()
    assert sent(world, "spend") == [({"amount": 2, "late": True}, "job-1")]
    assert credits.unreported() == 0


def test_commit_during_an_outage_becomes_a_late_spend_once_the_hold_has_lapsed(world, client):
    world.replies.append({"body": {"holdId": "h-1"}})
    with client.credits("exports").hold(5) as hold:
        assert hold.commit(2) == Charge(2, None)
    with fails("hold_ended"):
        hold.release()
    world.replies += [{"status": 409, "body": {"code": "hold_ended"}}, CHARGED]
    client.account.id()
    assert sent(world, "spend") == [({"amount": 2, "late": True}, sent(world, "holds")[0][1] + "-late")]


def test_ended_session_is_replaced_once(world, client):
    world.routes[f"{WALLET}/spend"] = {"status": 401, "body": {"code": "unauthorized"}}
    with fails("signed_out"):
        client.credits("exports").spend(1)
    assert world.paths() == ["sign-in/device", f"{WALLET}/spend"] * 2


def test_signing_in_merges_the_anonymous_account(world, client):
    client.account.id()
    world.replies += [
        {"body": {"challenge": "c"}},
        {"body": {"accountId": "a-2", "token": "second", "name": "li@example.com"}},
    ]
    client.account.sign_in(client.account.send_code("li＠example.com"), "１２３４ 5678")
    _, body, headers = world.requests[-1]
    assert (body, headers["Authorization"]) == ({"challenge": "c", "code": "12345678"}, "Bearer first")
    assert (client.account.id(), client.account.signed_in_as()) == ("a-2", "li@example.com")
    assert client.account.sign_out()
    assert client.account.signed_in_as() is None


@pytest.mark.parametrize("amount", [0, -1, 1.5, True, 10**9 + 1])
def test_amount_outside_its_range_is_a_mistake_of_the_caller(client, amount):
    with pytest.raises(ValueError, match="amount"):
        client.credits("exports").spend(amount)
