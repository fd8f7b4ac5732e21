package dev.latchkey.server.sales.orders.direct;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.server.harness.BuyerTest;
import io.quarkus.test.junit.QuarkusTest;
import org.junit.jupiter.api.Test;

@QuarkusTest
class DealFormsTest extends BuyerTest {
  @Test
  void aStaffOrderNeedsAnAddressAndAnOutsideSaleDoesNot() {
    assertThat(page(admin, "/console/new-order").expectFirst("[name=email]").hasAttr("required"))
        .isTrue();
    assertThat(page(admin, "/console/outside-sale").expectFirst("[name=email]").hasAttr("required"))
        .isFalse();
  }
}
