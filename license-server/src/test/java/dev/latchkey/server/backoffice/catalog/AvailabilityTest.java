package dev.latchkey.server.backoffice.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.server.harness.RenewingGateway;
import dev.latchkey.server.harness.ServerTest;
import dev.latchkey.server.platform.values.CurrencyCode;
import dev.latchkey.server.sales.catalog.ProductId;
import dev.latchkey.server.sales.catalog.ProductRepository;
import dev.latchkey.server.sales.payments.ChargeLimits;
import dev.latchkey.server.sales.payments.Gateway;
import dev.latchkey.server.sales.payments.Gateways;
import dev.latchkey.server.services.setup.LiveSettings;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The test's product costs ¥9.90. */
@QuarkusTest
class AvailabilityTest extends ServerTest {
  @Inject ProductRepository catalog;
  @Inject LiveSettings settings;

  @Test
  void withoutAGatewayNobodyCanPay() {
    assertThat(stateWith()).isEqualTo(Availability.NO_GATEWAY);
  }

  @Test
  void someGatewayMustAcceptThePrice() {
    assertThat(stateWith(charging(991, 2000))).isEqualTo(Availability.OUTSIDE_LIMITS);
    assertThat(stateWith(charging(1, 989))).isEqualTo(Availability.OUTSIDE_LIMITS);
    assertThat(stateWith(charging(1, 989), charging(990, 990))).isEqualTo(Availability.ON_SALE);
  }

  private Availability stateWith(Gateway... gateways) {
    return new AvailabilityService(catalog, Gateways.only(settings, gateways), world.clock)
        .of(catalog.find(new ProductId(productId)).orElseThrow());
  }

  private static Gateway charging(long least, long most) {
    return new RenewingGateway() {
      @Override
      public List<CurrencyCode> currencies() {
        return List.of(new CurrencyCode("CNY"));
      }

      @Override
      public ChargeLimits limitsIn(CurrencyCode currency) {
        return new ChargeLimits(least, most);
      }
    };
  }
}
