package dev.latchkey.server.sales.orders.receipts;

import dev.latchkey.server.services.setup.SettingsGroup;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.List;

/** Contributes the seller's name and details to the console's settings. */
@Singleton
final class SellerModule {
  @Produces
  @Singleton
  SettingsGroup settings() {
    return new SettingsGroup(
        "seller",
        List.of(
            new SettingsGroup.Field(Seller.NAME, SettingsGroup.Kind.OPTION),
            new SettingsGroup.Field(Seller.DETAILS, SettingsGroup.Kind.OPTION)),
        Seller::from);
  }
}
