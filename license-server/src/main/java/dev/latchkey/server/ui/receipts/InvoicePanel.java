package dev.latchkey.server.ui.receipts;

import dev.latchkey.server.sales.invoices.InvoiceTitleBody;
import dev.latchkey.server.sales.invoices.InvoiceView;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The 发票 under a receipt.
 *
 * @param invoice null until one is asked for
 * @param form what the fields show; null when there is nothing to ask for or to correct
 * @param special whether a 专票 can be asked for
 * @param token the receipt's; null for staff
 * @param error why the form was refused
 * @param faulty the field that this is about, if it is one of the typed ones
 */
public record InvoicePanel(
    @Nullable InvoiceView invoice,
    @Nullable InvoiceTitleBody form,
    boolean special,
    @Nullable String token,
    @Nullable String error,
    @Nullable String faulty) {
  static final Set<String> TYPED =
      Set.of("title", "taxNumber", "address", "phone", "bank", "bankAccount");

  public boolean shown() {
    return invoice != null || form != null || error != null;
  }
}
