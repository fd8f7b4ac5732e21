package dev.latchkey.server.backoffice.reports;

import dev.latchkey.server.platform.values.CurrencyCode;
import dev.latchkey.server.sales.catalog.ProductId;
import dev.latchkey.server.sales.payments.GatewayId;
import java.time.LocalDate;
import java.util.List;

/**
 * One currency's figures. Days run from the first, with none left out; products and gateways from
 * the highest income.
 */
public record CurrencyFigures(
    CurrencyCode currency,
    Totals total,
    List<Line<LocalDate>> days,
    List<Line<ProductId>> products,
    List<Line<GatewayId>> gateways) {
  /** The share of one day, product or gateway. */
  public record Line<K>(K key, Totals totals) {}
}
