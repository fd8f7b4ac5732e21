"""Whole stories against the packaged server."""

import json
import os
import subprocess
import sys
import uuid
from dataclasses import replace

import pytest

from demo import BROWSER, FINDER
from latchkey import LatchkeyError, State
from latchkey.shop import Payment, Purchase
from stand_in import eventually, fails

pytestmark = pytest.mark.server


def purchase(offers, product, **options):
    (offer,) = (it for it in offers.products if it.id == product)
    return Purchase(offer, offer.ways[0], f"{uuid.uuid4().hex}@example.com", **options)


def buy(demo, shop, what):
    order = shop.order(what)
    demo.pay(order)
    return order, eventually(lambda: (it := shop.check_payment()) is not Payment.PENDING and it)


def test_refund_removes_a_license_that_was_bought_with_a_coupon(demo):
    app = demo.computer()
    price = app.shop.price(purchase(app.shop.offers(), "finder-pro", coupon="tea20"))
    assert [line.kind for line in price.lines] == ["list", "coupon"]
    assert app.shop.order(price).number == app.shop.order(price).number
    order, payment = buy(demo, app.shop, price)
    assert (payment, app.has_feature("pdf"), app.shop.pending_order()) == (Payment.ACTIVATED, True, None)
    demo.admin(f"orders/{order.number}/refund", {"reason": "Asked for"})
    with fails("license_revoked"):
        app.refresh()
    assert app.status.state is State.UNLICENSED


def test_order_that_is_paid_after_closing_is_activated_at_the_next_start(demo):
    machine = uuid.uuid4().hex
    shop = demo.computer(machine_id=machine).shop
    demo.pay(shop.order(purchase(shop.offers(), "finder-pro")))
    with demo.computer(machine_id=machine).start() as restarted:
        eventually(lambda: restarted.is_pro)


def test_renewal_adds_a_year_to_the_held_license(demo):
    app = demo.computer()
    before = app.activate(f"Activation code: {demo.code('finder-team')}").license
    buy(demo, app.shop, purchase(app.shop.changes(), "finder-team-renewal"))
    assert (app.status.license.id, app.status.license.valid_through.year) == (before.id, before.valid_through.year + 1)


def test_separate_codes_leave_this_computer_alone(demo):
    app = demo.computer()
    order, payment = buy(demo, app.shop, purchase(app.shop.offers(), "finder-pro", quantity=3, separate_codes=True))
    assert (payment, app.is_pro) == (Payment.DELIVERED, False)
    eventually(lambda: len(app.shop.codes(order)) == 3)


def test_unpaid_order_changes_to_a_bank_transfer(demo):
    shop = demo.computer().shop
    wanted = purchase(shop.offers(), "finder-pro", coupon="TEA20")
    with fails("coupon_refused"):
        shop.price(replace(wanted, coupon="nope"))
    order = shop.order(wanted)
    assert order.holds_coupon_of(wanted)
    shop.pay_another_way(order, wanted.offer.ways[-1])
    assert (shop.pending_order().number, shop.check_payment()) == (order.number, Payment.PENDING)
    assert shop.pending_order().transfer.reference


def test_limit_on_freeing_seats_says_when_it_lifts(demo):
    first, second, code = demo.computer(), demo.computer(), demo.code()

    def pass_on():
        first.activate(code)
        second.free_seat(second.devices(code).devices[0].seat_id, code)

    for _ in range(3):
        pass_on()
    with pytest.raises(LatchkeyError, match=r"free another from \d{4}-\d\d-\d\d\.") as refusal:
        pass_on()
    assert refusal.value.code == "release_limit_reached"


def test_second_computer_frees_the_first_ones_seat(demo):
    first, second, code = demo.computer(), demo.computer(), demo.code()
    first.activate(code)
    with fails("seats_exhausted"):
        second.activate(code)
    second.free_seat(second.devices(code).devices[0].seat_id, code)
    second.activate(code)
    with fails("device_not_activated"):
        first.refresh()
    assert (first.is_pro, second.is_pro) == (False, True)


def test_floating_seat_passes_on_when_the_last_instance_closes(demo):
    product, machine = demo.product(lease="PT60S"), uuid.uuid4().hex
    code, other = demo.code(product), demo.computer(product)
    with demo.computer(product, machine).start() as first:
        first.activate(code)
        demo.computer(product, machine).start().close()
        with fails("seats_exhausted"):
            other.activate(code)
    assert other.activate(code).is_pro
    assert first.status.state is State.LOCKED


def test_offline_activation_and_deactivation(demo, tmp_path):
    app, code, file = demo.computer(), demo.code(), tmp_path / "answer.lic"
    ticket = app.offline.request_activation(code)
    assert app.offline.request_activation(code.lower()) == ticket
    ticket.save(file)
    with fails("import_refused") as caught:
        app.offline.import_license(file)
    assert "This is the request" in caught.value.message("en")
    file.write_bytes(demo.submit_offline(ticket))
    assert app.offline.import_license(file).is_pro
    demo.submit_offline(app.offline.deactivate(), "offline")
    assert not app.is_pro
    assert demo.computer().activate(code).is_pro


def test_credits_are_held_spent_once_and_bought(demo):
    credits = demo.computer().credits("exports")
    assert credits.balance().available == 2
    with credits.hold(2):
        assert not credits.can_spend(1)
    assert credits.spend(1, "page-1") == credits.spend(1, "page-1")
    with credits.hold(1) as hold:
        assert hold.commit().available == 0
    with fails("credits_insufficient"):
        credits.spend(1)
    assert buy(demo, credits.shop, purchase(credits.shop.offers(), "finder-exports"))[1] is Payment.CREDITED
    eventually(lambda: credits.balance().purchased >= 25)


def test_resellers_plan_is_redeemed_and_activated(demo):
    app, code = demo.computer(), demo.code("finder-monthly")
    with fails("code_to_redeem"):
        app.activate(code)
    app.shop.redeem(code)
    assert app.status.license.product_id == "finder-monthly"


def test_saved_and_new_licenses_work_after_two_key_rotations(demo):
    machine = uuid.uuid4().hex
    demo.computer(machine_id=machine).activate(demo.code())
    for _ in range(2):
        with BROWSER.open(demo.config.page("api/v1/keys")) as keys:
            demo.admin("signing-keys", {"replaces": json.load(keys)["keys"][-1]["kid"]})
        assert demo.computer(machine_id=machine).refresh().is_pro
    assert demo.computer(machine_id=machine).is_pro
    assert list((demo.folder / machine).rglob("keys.bin"))


@pytest.fixture
def commands(demo, tmp_path):
    def command(*program):
        def run(*words):
            settings = {**os.environ, "XDG_DATA_HOME": str(tmp_path), "PYTHONPATH": os.pathsep.join(sys.path)}
            done = subprocess.run(
                [*program, "--config", demo.config_file, *words], env=settings, capture_output=True, text=True
            )
            return done.returncode, done.stdout

        return run

    return command(sys.executable, "-m", "latchkey"), command(FINDER)


def test_finder_and_python_share_one_license_and_print_the_same(demo, commands):
    python, finder = commands
    assert python("status") == (1, "Not activated.\n")
    assert python("trial")[1].startswith("Trial: ")
    status = python("activate", *demo.code("finder-team").split("-"))
    assert status[0] == 0
    assert finder("status") == status
    assert finder("refresh") == python("status") == status
    assert python("devices")[1].startswith("Seats in use: 1 of 5\n")
    assert [python("deactivate")[0], python("status")[0]] == [0, 1]


def test_command_downloads_and_verifies_an_update(demo, commands, tmp_path):
    python, _ = commands
    python("activate", demo.code())
    status, output = python("update")
    (file,) = tmp_path.rglob("finder-demo-1.1.0.*")
    assert status == 0
    assert f"Downloaded and verified: {file}\nNo installer here" in output
