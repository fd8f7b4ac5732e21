package dev.latchkey.server.sales.invoices;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.platform.http.Fields;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Whom a 发票 is made out to, on the wire and in the form.
 *
 * @param kind personal or company
 * @param title the 抬头
 * @param taxNumber the 税号, which a company must give
 * @param special true for a 专票
 * @param address the company's registered address
 * @param phone its registered telephone number
 * @param bank its bank
 * @param bankAccount its account there
 */
public record InvoiceTitleBody(
    @Nullable String kind,
    @Nullable String title,
    @Nullable String taxNumber,
    @Nullable Boolean special,
    @Nullable String address,
    @Nullable String phone,
    @Nullable String bank,
    @Nullable String bankAccount) {
  public static final InvoiceTitleBody BLANK =
      new InvoiceTitleBody("company", null, null, false, null, null, null, null);

  private enum Kind {
    PERSONAL,
    COMPANY
  }

  static InvoiceTitleBody of(InvoiceTitle title) {
    TaxNumber number = title.taxNumber();
    return new InvoiceTitleBody(
        EnumNames.name(number == null ? Kind.PERSONAL : Kind.COMPANY),
        title.name(),
        number == null ? null : number.value(),
        title.special(),
        title.address(),
        title.phone(),
        title.bank(),
        title.bankAccount());
  }

  /** Those of the address, the telephone, the bank and the account that were given. */
  public List<String> particulars() {
    return Stream.of(address, phone, bank, bankAccount)
        .filter(each -> each != null && !each.isBlank())
        .toList();
  }

  public InvoiceTitle checked() {
    Kind chosen = EnumNames.parse("kind", Kind.class, Fields.required("kind", kind));
    String name = line("title", title, 100);
    if (name == null) {
      throw Refusal.invalid("invoice_title").at("title");
    }
    String number = line("taxNumber", taxNumber, 60);
    boolean isSpecial = requireNonNullElse(special, false);
    if (chosen == Kind.PERSONAL && (number != null || isSpecial || !particulars().isEmpty())) {
      throw Refusal.invalid("invoice_personal");
    }
    return new InvoiceTitle(
        name,
        chosen == Kind.PERSONAL ? null : TaxNumber.parse(requireNonNullElse(number, "")),
        isSpecial,
        line("address", address, 100),
        line("phone", phone, 40),
        line("bank", bank, 100),
        line("bankAccount", bankAccount, 50));
  }

  /** Stripped first, since a cell that is copied from a spreadsheet ends in a tab or a newline. */
  private static @Nullable String line(String field, @Nullable String typed, int maxLength) {
    return Fields.optionalText(field, typed == null ? null : typed.strip(), maxLength);
  }
}
