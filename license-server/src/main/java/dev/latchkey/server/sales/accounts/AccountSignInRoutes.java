package dev.latchkey.server.sales.accounts;

import dev.latchkey.protocol.Device;
import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.CalledByApps;
import dev.latchkey.server.platform.http.ClientAddressResolver;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.limits.Limit;
import dev.latchkey.server.platform.limits.RateLimiter;
import dev.latchkey.server.platform.values.Phone;
import dev.latchkey.server.sales.catalog.AppId;
import dev.latchkey.server.sales.catalog.ProductRepository;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Duration;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

/** Signing in from an app. Signing in by license is with the licenses. */
@Path("/api/v1")
@Access(Permission.PUBLIC)
@CalledByApps
public class AccountSignInRoutes {
  private static final Duration APP_SESSION = Duration.ofDays(365);

  private final AccountSessionService sessions;
  private final OneTimeCodeService challenges;
  private final CodeSender sender;
  private final ProductRepository catalog;
  private final RateLimiter limiter;
  private final ClientAddressResolver addresses;

  AccountSignInRoutes(
      AccountSessionService sessions,
      OneTimeCodeService challenges,
      CodeSender sender,
      ProductRepository catalog,
      RateLimiter limiter,
      ClientAddressResolver addresses) {
    this.sessions = sessions;
    this.challenges = challenges;
    this.sender = sender;
    this.catalog = catalog;
    this.limiter = limiter;
    this.addresses = addresses;
  }

  /** A device of an app. */
  public record Registration(@Nullable String app, @Nullable DeviceId device) {}

  /** All that a registration needs of a device. */
  public record DeviceId(@Nullable String id) {}

  /** Where to send a code: one of the two. */
  public record Recipient(@Nullable String email, @Nullable String phone) {}

  /** To be sent back with the code. */
  public record CodeSent(String challenge) {}

  /** The code as it was typed. */
  public record CodeEntered(@Nullable String challenge, @Nullable String code) {}

  @POST
  @Path("/sign-in/device")
  @Operation(summary = "Make an anonymous account; the token is the only way into it")
  public AccountSessionService.SignedIn register(
      @Nullable Registration body, RoutingContext request) {
    AppId app = new AppId(Fields.id("app", Fields.body(body).app()));
    String device =
        Fields.text(
            "device.id",
            Fields.required("device", Fields.body(body).device()).id(),
            Device.MAX_ID_LENGTH);
    if (!catalog.hasApp(app)) {
      throw new Refusal(ErrorCode.APP_UNKNOWN);
    }
    limiter.spend(Limit.REGISTRATIONS_PER_ADDRESS, addresses.of(request).value());
    return sessions.register(app, device);
  }

  @POST
  @Path("/sign-in/code")
  @Operation(summary = "Send a one-time code to an email address or a phone")
  public CodeSent sendCode(@Nullable Recipient body, RoutingContext request) {
    String phone = Fields.body(body).phone();
    Handle handle =
        phone == null
            ? Handle.of(Fields.email(Fields.body(body).email()))
            : new Handle(
                Handle.Kind.PHONE,
                Phone.parse(phone).orElseThrow(() -> Refusal.invalid("phone")).value());
    OneTimeCodeService.Begun begun = challenges.begin(handle, addresses.of(request));
    sender.send(handle, begun.code(), Texts.of(request));
    return new CodeSent(begun.token().reveal());
  }

  @POST
  @Path("/sign-in")
  @Operation(summary = "Enter a one-time code; an anonymous bearer's account is merged in")
  public AccountSessionService.SignedIn enterCode(
      @Nullable CodeEntered body, RoutingContext request) {
    Handle handle =
        challenges
            .answer(
                Fields.text("challenge", Fields.body(body).challenge(), 100),
                Fields.text("code", Fields.body(body).code(), 100))
            .orElseThrow(() -> Refusal.because(ErrorCode.SIGN_IN_FAILED, "invalid.portal_code"));
    return sessions.byCode(handle, APP_SESSION, Fields.bearer(request));
  }

  @POST
  @Path("/sign-out")
  @Operation(summary = "End the bearer token's session")
  public void signOut(RoutingContext request) {
    sessions.end(Fields.bearer(request));
  }
}
