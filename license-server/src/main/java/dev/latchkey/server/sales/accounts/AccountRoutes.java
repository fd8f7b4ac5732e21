package dev.latchkey.server.sales.accounts;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.http.NeverThrottled;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.services.staff.Actor;
import dev.latchkey.server.services.staff.AuditLog;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Clock;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** Accounts, for the vendor's back end and for staff. */
@Path("/api/v1")
@NeverThrottled
@Access(Permission.READ)
public class AccountRoutes {
  private static final int MAX_NAME_LENGTH = 254;

  private final AccountRepository accounts;
  private final AuditLog audit;
  private final Clock clock;

  AccountRoutes(AccountRepository accounts, AuditLog audit, Clock clock) {
    this.accounts = accounts;
    this.audit = audit;
    this.clock = clock;
  }

  /** The vendor's own id for a user. */
  public record NewAccount(@Nullable String externalId) {}

  /** Whom to whitelist: an account's id, address, phone number or external id. */
  public record NewExemption(@Nullable String account, @Nullable String reason) {}

  @POST
  @Path("/accounts")
  @Access(Permission.CREDITS)
  @Operation(summary = "Get the account of one of the vendor's users, making it if need be")
  public AccountView open(@Nullable NewAccount body) {
    String name = Fields.text("externalId", Fields.body(body).externalId(), MAX_NAME_LENGTH);
    return AccountView.of(accounts.open(new Handle(Handle.Kind.EXTERNAL, name)));
  }

  @GET
  @Path("/admin/accounts")
  @Operation(summary = "Find accounts by id, address, phone number or external id")
  public List<AccountView> find(@RestQuery @Nullable String query) {
    return views(accounts.named(Fields.text("query", query, MAX_NAME_LENGTH).strip()));
  }

  @GET
  @Path("/admin/whitelist")
  @Operation(summary = "List or search the accounts that spend nothing, 100 to a page")
  public List<AccountView> whitelist(
      @RestQuery @Nullable String query, @RestQuery @Nullable Integer page) {
    return views(
        accounts.whitelist(
            requireNonNullElse(Fields.optionalText("query", query, MAX_NAME_LENGTH), "").strip(),
            Fields.number("page", requireNonNullElse(page, 1), 1, 10_000) - 1));
  }

  @POST
  @Path("/admin/whitelist")
  @Access(value = Permission.SUPPORT, audit = "whitelist_add")
  @Operation(summary = "Put an account on the whitelist")
  public AccountView exempt(@Nullable NewExemption body, RoutingContext request) {
    String name = Fields.text("account", Fields.body(body).account(), MAX_NAME_LENGTH).strip();
    String reason = Fields.reason(Fields.body(body).reason());
    List<Account> found = accounts.named(name);
    if (found.size() > 1) {
      throw Refusal.invalid("account_ambiguous").at("account");
    }
    // A colleague can be whitelisted before their first sign-in.
    AccountId id =
        found.stream()
            .findFirst()
            .or(() -> Email.parse(name).map(email -> accounts.open(Handle.of(email))))
            .orElseThrow(
                () -> Refusal.because(ErrorCode.ACCOUNT_UNKNOWN, "whitelist.unknown").at("account"))
            .id();
    audit.note(request, id.value(), reason);
    accounts.exempt(id, new Account.Exemption(Actor.of(request).name(), reason, clock.instant()));
    return AccountView.of(accounts.get(id));
  }

  @DELETE
  @Path("/admin/whitelist/{id}")
  @Access(value = Permission.SUPPORT, audit = "whitelist_remove")
  @Operation(summary = "Take an account off the whitelist")
  public void endExemption(
      @RestPath String id, @RestQuery @Nullable String reason, RoutingContext request) {
    AccountId current = accounts.get(new AccountId(id)).id();
    audit.note(
        request,
        current.value(),
        requireNonNullElse(Fields.optionalText("reason", reason, 300), ""));
    accounts.endExemption(current);
  }

  private static List<AccountView> views(List<Account> found) {
    return found.stream().map(AccountView::of).toList();
  }
}
