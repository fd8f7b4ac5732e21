package dev.latchkey.server.sales.invoices;

import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.services.setup.SettingsGroup;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.stream.Stream;

/** Contributes the offer of 发票 to the console's settings. */
@Singleton
final class InvoiceModule {
  @Produces
  @Singleton
  SettingsGroup settings() {
    List<String> choices = Stream.of(InvoiceOffer.values()).map(EnumNames::name).toList();
    return new SettingsGroup(
        "invoices",
        List.of(new SettingsGroup.Field(InvoiceOffer.SETTING, SettingsGroup.Kind.OPTION, choices)),
        InvoiceOffer::from);
  }
}
