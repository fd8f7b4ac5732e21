package dev.latchkey.server.sales.accounts;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.server.platform.http.EnumNames;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * An account as staff and the vendor's back end see it.
 *
 * @param id its id
 * @param kind email, phone, external, device or license
 * @param name the address, number, external id or license id; absent for a device
 * @param createdAt when it was first used
 * @param whitelisted who put it on the whitelist, when and why
 */
public record AccountView(
    String id,
    String kind,
    @Nullable String name,
    Instant createdAt,
    Account.@Nullable Exemption whitelisted) {
  public static AccountView of(Account account) {
    Handle handle = account.handle();
    return new AccountView(
        account.id().value(),
        EnumNames.name(handle.kind()),
        handle.kind() == Handle.Kind.DEVICE ? null : handle.name(),
        account.createdAt(),
        account.exemption());
  }

  public String label() {
    return requireNonNullElse(name, id);
  }
}
