package dev.latchkey.server.ui.shop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.server.harness.CouponFixture;
import io.quarkus.test.junit.QuarkusTest;
import org.junit.jupiter.api.Test;

/** When the shop's form offers to prove an address for a coupon. */
@QuarkusTest
class CouponProofTest extends CouponFixture {
  @Test
  void aNewBuyerWhoseUseAStrangerHoldsCanSignIn() {
    coupon("{\"percent\": 10, \"perBuyer\": 1}").expect(200);
    place().expect(201);
    Visitor buyer = atTheForm();

    assertThat(buyer.submit(400, "email", email).select("#prove")).isNotEmpty();
    buyer.open(buyer.submit("signIn", "true").expect(303).header("Location"));
    buyer.open(buyer.submit("code", mailedCode()).expect(303).header("Location"));

    buyer.order();
    assertThat(counted("reserved")).isEqualTo("1");
  }

  @Test
  void noCodeIsMailedToAnAddressThatTheCouponRefuses() {
    coupon("{\"percent\": 10, \"emailDomains\": [\"edu.cn\"]}").expect(200);

    assertThat(atTheForm().submit(400, "email", email, "signIn", "true").text())
        .contains("Use such an address");
  }

  private Visitor atTheForm() {
    Visitor buyer = new Visitor(stranger());
    buyer.open("/?product=" + productId + "&coupon=" + productId);
    return buyer;
  }
}
