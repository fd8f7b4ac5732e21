"""The dialog, used as a buyer would. With LATCHKEY_SCREENSHOTS set to a folder, it saves pictures there."""

import os
import threading

import pytest
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDropEvent
from PySide6.QtWidgets import QApplication, QFileDialog, QLabel, QRadioButton, QWidget

from latchkey import State
from latchkey.qt import LicenseDialog
from proxy import PASSWORD
from stand_in import CODE, eventually, refusal

pytestmark = pytest.mark.qt
with_server = pytest.mark.server


class Buyer:
    def __init__(self, qtbot, latchkey, dark=False, parent=None):
        self.qtbot, self.latchkey = qtbot, latchkey
        self.dialog = LicenseDialog(latchkey, parent, dark=dark)
        qtbot.addWidget(parent or self.dialog)
        self.dialog.show()

    def until(self, condition):
        self.qtbot.waitUntil(lambda: bool(condition()), timeout=30_000)
        return condition()

    def find(self, name):
        return self.until(lambda: [it for it in self.dialog.findChildren(QWidget, name) if it.isVisible()])[0]

    def click(self, name):
        self.find(name).click()

    def type(self, name, text):
        field = self.find(name)
        field.selectAll()
        QApplication.clipboard().setText(text)
        field.paste()

    def sees(self, words, picture=None):
        label = self.until(
            lambda: [it for it in self.dialog.findChildren(QLabel) if it.isVisible() and words in it.text()]
        )[0]
        if picture and (folder := os.environ.get("LATCHKEY_SCREENSHOTS")):
            self.qtbot.wait(300)
            self.dialog.grab().save(f"{folder}/{picture}.png")
        return label


@with_server
def test_trial_then_a_pasted_code_then_deactivation(qtbot, demo):
    buyer, code = Buyer(qtbot, demo.computer()), demo.code()
    buyer.find("TRIAL")
    buyer.sees("Activate Pro", "activation")
    buyer.click("TRIAL")
    buyer.sees("14 days")
    buyer.click("ENTER_CODE")
    buyer.type("CODE", f"Thank you!\nActivation code: {code.lower()}\n")
    assert buyer.find("CODE").text() == code
    qtbot.keyClick(buyer.find("CODE"), Qt.Key.Key_Return)
    buyer.sees("Perpetual", "status")
    buyer.click("ASK_DEACTIVATE")
    buyer.click("KEEP")
    assert buyer.latchkey.is_pro
    buyer.click("ASK_DEACTIVATE")
    buyer.click("DEACTIVATE")
    buyer.sees("Activate Pro")


@with_server
def test_refused_coupon_keeps_the_form_and_the_payment_activates(qtbot, demo):
    buyer = Buyer(qtbot, demo.computer())
    for name in ("BUY", "finder-pro", "MORE_OPTIONS"):
        buyer.click(name)
    buyer.type("EMAIL", "dialog@example.com")
    buyer.sees("Finder Team", "products")
    buyer.type("QUANTITY", "0")
    buyer.click("CONTINUE")
    buyer.sees("Enter a quantity")
    buyer.type("QUANTITY", "２")
    buyer.type("COUPON", "nope")
    buyer.click("CONTINUE")
    buyer.sees("coupon", "form")
    buyer.type("COUPON", "tea20")
    buyer.click("CONTINUE")
    buyer.sees("Check your order", "review")
    buyer.click("CONTINUE")
    buyer.sees("Scan to pay", "payment")
    demo.pay(buyer.latchkey.shop.pending_order())
    buyer.sees("Up to 2")


@with_server
def test_renewal_by_bank_transfer_is_shown_again_after_closing(qtbot, demo):
    app = demo.computer(language="zh")
    app.activate(demo.code("finder-team"))
    buyer = Buyer(qtbot, app, dark=True)
    buyer.find("CHANGE_LINK")
    buyer.sees("•", "status.zh")
    buyer.click("CHANGE_LINK")
    buyer.type("RECEIPT_EMAIL", "team@example.com")
    buyer.find("PAY_WITH").findChildren(QRadioButton)[-1].click()
    buyer.sees("¥", "form.zh")
    buyer.click("CONTINUE")
    buyer.find("EDIT_ORDER")
    buyer.click("CONTINUE")
    reference = buyer.find("TRANSFER_REFERENCE").text()
    buyer.sees("¥", "transfer.zh")
    buyer.dialog.close()
    again = Buyer(qtbot, app)
    again.dialog.show_renewal()
    assert again.find("TRANSFER_REFERENCE").text() == reference


@with_server
def test_full_code_leads_to_freeing_a_seat_and_markup_stays_text(qtbot, demo):
    product = demo.product("<b>Pro</b> & co")
    code, buyer = demo.code(product), Buyer(qtbot, demo.computer(product), dark=True)
    demo.computer(product).activate(code)
    buyer.type("CODE", code)
    for name in ("ACTIVATE", "FREE_A_SEAT", "ASK_FREE"):
        buyer.click(name)
    buyer.sees("Free the seat of", "devices")
    buyer.click("FREE_AND_ACTIVATE")
    assert buyer.sees("<b>Pro</b> & co").textFormat() == Qt.TextFormat.PlainText


@with_server
def test_code_for_a_plan_leads_to_redeeming(qtbot, demo):
    buyer = Buyer(qtbot, demo.computer())
    buyer.type("CODE", demo.code("finder-monthly"))
    buyer.click("ACTIVATE")
    buyer.click("REDEEM")
    buyer.sees("Through ")


@with_server
def test_offline_both_ways_stays_on_the_screen(qtbot, demo, tmp_path, monkeypatch):
    buyer, file = Buyer(qtbot, demo.computer()), tmp_path / "answer.lic"
    screen = buyer.dialog.screen().availableGeometry()
    buyer.dialog.move(screen.right() - 100, screen.bottom() - 100)
    buyer.type("CODE", demo.code())
    for name in ("ACTIVATE_OFFLINE", "MAKE_REQUEST", "COPY"):
        buyer.click(name)
    buyer.sees("Copied", "offline")
    buyer.until(lambda: buyer.dialog.width() > 700 and screen.contains(buyer.dialog.frameGeometry()))
    ticket = buyer.latchkey.offline.pending_activation()
    assert QApplication.clipboard().text() == ticket.text
    file.write_bytes(demo.submit_offline(ticket))
    monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *_: (str(file), ""))
    for name in ("IMPORT", "DEACTIVATE_OFFLINE", "DEACTIVATE"):
        buyer.click(name)
    buyer.sees("Submit this to free the seat")
    buyer.click("BACK")
    buyer.find("LAST_DEACTIVATION")


def test_proxy_asks_for_a_password_and_the_request_is_repeated(qtbot, secure, proxy):
    secure.routes["licenses/activate"] = {"token": {}}
    buyer = Buyer(qtbot, secure.client())
    buyer.type("CODE", CODE)
    buyer.click("ACTIVATE")
    buyer.type("PROXY_USER", "li")
    buyer.type("PROXY_PASSWORD", PASSWORD)
    buyer.sees("The proxy", "proxy")
    buyer.click("PROXY_SIGN_IN")
    buyer.sees("Finder Pro")


def test_dialog_that_is_deleted_mid_request_asks_once_and_the_license_is_saved(qtbot, world):
    answer = threading.Event()
    world.routes["licenses/activate"] = lambda _: answer.wait(30) and {"token": {}}
    window = QWidget()
    buyer = Buyer(qtbot, world.client(), parent=window)
    buyer.type("CODE", CODE)
    buyer.click("ACTIVATE")
    buyer.click("ACTIVATE")
    with qtbot.waitSignal(buyer.dialog.destroyed):
        buyer.dialog.deleteLater()
    answer.set()
    eventually(lambda: all(it.name != "latchkey-dialog" for it in threading.enumerate()))
    assert (world.client().status.state, world.paths().count("licenses/activate")) == (State.ACTIVE, 1)


def test_refund_in_the_background_returns_to_activation(qtbot, world):
    buyer = Buyer(qtbot, world.activated().start())
    buyer.sees("Finder Pro")
    world.routes["licenses/validate"] = refusal("license_revoked")
    world.now += 86_400
    buyer.sees("refunded or withdrawn")
    buyer.find("ACTIVATE")


def test_reopened_dialog_starts_afresh_at_the_current_status(qtbot, world):
    buyer = Buyer(qtbot, world.client())
    buyer.type("CODE", CODE)
    buyer.dialog.close()
    buyer.dialog.show()
    assert buyer.find("CODE").text() == ""
    buyer.dialog.close()
    world.routes["licenses/activate"] = {"token": {}}
    buyer.latchkey.activate(CODE)
    buyer.dialog.show()
    buyer.sees("Finder Pro")


def test_claiming_a_code_signs_in_first_and_then_goes_on(qtbot, world):
    def redeem(handler):
        if handler.headers["Authorization"] == "Bearer proven":
            return {"body": {"kind": "license", "message": "It is yours."}}
        return {"status": 403, "body": {"code": "address_unproven"}}

    world.routes = {
        "redeem": redeem,
        "sign-in/device": {"body": {"accountId": "a-1", "token": "anonymous"}},
        "sign-in/code": {"body": {"challenge": "c"}},
        "sign-in": {"body": {"accountId": "a-2", "token": "proven", "name": "li@example.com"}},
    }
    buyer = Buyer(qtbot, world.client())
    buyer.type("CODE", CODE)
    for name in ("REDEEM_HEADING", "REDEEM", "SIGN_IN"):
        buyer.click(name)
    buyer.type("ADDRESS", "li@example.com")
    buyer.click("SEND_CODE")
    buyer.type("ONE_TIME_CODE", "12345678")
    buyer.click("SIGN_IN")
    buyer.sees("It is yours.")


def test_dropped_file_is_read_as_a_license(qtbot, world):
    buyer, dropped = Buyer(qtbot, world.client()), QMimeData()
    buyer.click("ACTIVATE_OFFLINE")
    dropped.setUrls([QUrl.fromLocalFile(str(world.config_file()))])
    drop = QDropEvent(
        QPointF(), Qt.DropAction.CopyAction, dropped, Qt.MouseButton.NoButton, Qt.KeyboardModifier.NoModifier
    )
    buyer.find("content").dropEvent(drop)
    buyer.sees("holds no complete license")
