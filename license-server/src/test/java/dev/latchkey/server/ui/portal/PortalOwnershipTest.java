package dev.latchkey.server.ui.portal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.server.harness.BuyerTest;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.sales.accounts.AccountSessionService;
import dev.latchkey.server.sales.accounts.Handle;
import dev.latchkey.testing.Http;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.Map;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;

/** Who sees a purchase whose buyer was signed in, and had it sent to another address. */
@QuarkusTest
class PortalOwnershipTest extends BuyerTest {
  @Inject AccountSessionService sessions;

  /** Someone who has entered a one-time code, in the app and in a browser. */
  private record Person(Http app, Http browser, String accountId) {}

  @Test
  void theBuyerSeesItAndTheAddressManagesIt() {
    Person buyer = signedIn(Handle.of(new Email("me." + email)));
    Placed order = buyFor(buyer.app(), "me", productId);
    String code = read(order).text("licenseKey");
    call("activate", code, "pc").expect(200);

    Document portal = page(buyer.browser());
    assertThat(portal.select(".license").text()).contains(code, "sent to " + email);
    assertThat(portal.select(".free, .manage, .share")).isEmpty();
    assertThat(page(buyer.browser(), portal.select("#orders .receipt").attr("href")).text())
        .contains(order.no());
    assertThat(buyer.browser().get("/portal/licenses.csv").expect(200).body()).contains(code);

    Map<String, String> seat =
        Map.of("license", "L" + order.no(), "seat", page(signIn()).select("[name=seat]").val());
    submit(buyer.browser(), "/portal/free", seat).expect(404);
    buyer.browser().get("/portal/licenses/L" + order.no()).expect(404);
    call("validate", code, "pc").expect(200);
  }

  @Test
  void aGiftAndAReplacedCodeAreForTheirOwnersAlone() {
    Person buyer = signedIn(Handle.of(new Email("me." + email)));
    Placed replaced = buyFor(buyer.app(), "me", productId);
    admin
        .post("/api/v1/admin/licenses/L" + replaced.no() + "/replace", Map.of("reason", "left"))
        .expect(200);
    http = buyer.app();
    Placed gift = bought(Map.of("accountId", "me", "gift", Map.of("email", "friend." + email)));

    Document portal = page(buyer.browser());
    assertThat(portal.select("#orders").text()).contains(replaced.no(), gift.no());
    assertThat(portal.select(".license")).isEmpty();
  }

  @Test
  void aStrangerWhoTypesAnAddressOrNamesAnAccountLearnsAndPlantsNothing() {
    Placed owners = bought(Map.of());
    Person stranger = signedIn(Handle.of(new Email("stranger." + email)));
    Placed strangers = buyFor(stranger.app(), "me", productId);
    Placed unproven = buyFor(stranger(), stranger.accountId(), pack(5, 0));

    assertThat(page(stranger.browser()).text())
        .contains(strangers.no())
        .doesNotContain(owners.no(), read(owners).text("licenseKey"), unproven.no());
    stranger.browser().get("/orders/" + owners.no() + "/receipt").expect(401);
    stranger.browser().get("/orders/" + unproven.no() + "/receipt").expect(401);
  }

  @Test
  void whatAColleagueBuysWithTheCodeStaysTheirs() {
    String ownersAddress = email;
    Person owner = signedIn(Handle.of(new Email(email)));
    String code = read(buyFor(owner.app(), "me", productId)).text("licenseKey");

    email = "colleague." + email;
    Http device = anonymous();
    Placed before = buyFor(device, "me", pack(5, 0));
    Placed after = buyFor(seatOn(code, "pc", device), "me", productId);

    assertThat(page(owner.browser()).text())
        .contains(ownersAddress, code)
        .doesNotContain(before.no(), after.no(), email);
    assertThat(page(signIn()).text()).contains(before.no(), after.no()).doesNotContain(code);
  }

  @Test
  void whatADeviceBoughtFollowsItsUserWhoSignsIn() {
    Http device = anonymous();
    Placed order = buyFor(device, "me", pack(5, 0));

    email = "me." + email;
    String token =
        signInByMail(device).headers().get("Authorization").substring("Bearer ".length());

    assertThat(page(stranger().with("Cookie", "account=" + token)).select("#orders").text())
        .contains(order.no());
  }

  @Test
  void aPhoneSeesItsOrdersAndManagesALicenseThatHasNoAddress() {
    Person phone = signedIn(new Handle(Handle.Kind.PHONE, "+8613900139077"));
    Placed mailed = buyFor(phone.app(), "me", productId);
    http = phone.app();
    Placed own = order(Map.of("productId", productId, "gateway", "epay", "accountId", "me"));
    pay(own.no()).expect(200);
    String code = read(own).text("licenseKey");
    call("activate", code, "pc").expect(200);

    Document portal = page(phone.browser());
    assertThat(portal.text())
        .contains(code, own.no(), mailed.no(), read(mailed).text("licenseKey"))
        .doesNotContain(".invalid");
    submit(
            phone.browser(),
            "/portal/free",
            Map.of("license", "L" + own.no(), "seat", portal.select("[name=seat]").val()))
        .expect(303);
    call("validate", code, "pc").expect(403);
  }

  private Person signedIn(Handle handle) {
    AccountSessionService.SignedIn session = sessions.byCode(handle, Duration.ofHours(1), "");

    return new Person(
        stranger().bearer(session.token()),
        stranger().with("Cookie", "account=" + session.token()),
        session.accountId());
  }

  private Http anonymous() {
    Map<String, Object> device = Map.of("app", "app", "device", Map.of("id", email));

    return stranger()
        .bearer(stranger().post("/api/v1/sign-in/device", device).expect(200).text("token"));
  }
}
