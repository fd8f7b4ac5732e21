package dev.latchkey.server.sales.accounts;

import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.platform.values.Phone;
import java.util.Optional;

/** What an account is known by. The same handle always gives the same account. */
public record Handle(Kind kind, String name) {
  /** The kinds of handle. */
  public enum Kind {
    EMAIL,
    PHONE,
    /** The vendor's own id for a user. */
    EXTERNAL,
    /** An anonymous registration. */
    DEVICE,
    LICENSE
  }

  public static Handle of(Email email) {
    return new Handle(Kind.EMAIL, email.value());
  }

  /** An email address or a phone number, as somebody typed it. */
  public static Handle typed(String text) {
    return Phone.parse(text)
        .map(phone -> new Handle(Kind.PHONE, phone.value()))
        .orElseGet(() -> of(Fields.email(text)));
  }

  public Optional<Email> email() {
    return kind == Kind.EMAIL ? Optional.of(new Email(name)) : Optional.empty();
  }
}
