package dev.latchkey.server.goods.licenses.api;

import static java.util.Objects.requireNonNull;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.protocol.LicenseRequest;
import dev.latchkey.server.goods.licenses.rules.DeviceRequest;
import dev.latchkey.server.goods.licenses.rules.LicenseAction;
import dev.latchkey.server.goods.licenses.rules.LicenseDecision;
import dev.latchkey.server.goods.licenses.seats.LicenseRequestBody;
import dev.latchkey.server.goods.licenses.seats.SeatService;
import dev.latchkey.server.goods.licenses.tokens.LicenseTokenSigner;
import dev.latchkey.server.goods.licenses.tokens.SignedRefusal;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.CalledByApps;
import dev.latchkey.server.platform.http.ClientAddressResolver;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.http.Permission;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

/** What apps call. */
@Path("/api/v1/licenses")
@Access(Permission.PUBLIC)
@CalledByApps
public class LicenseRoutes {
  private final SeatService licensing;
  private final LicenseTokenSigner tokens;
  private final ClientAddressResolver addresses;

  LicenseRoutes(SeatService licensing, LicenseTokenSigner tokens, ClientAddressResolver addresses) {
    this.licensing = licensing;
    this.tokens = tokens;
    this.addresses = addresses;
  }

  /** A signed answer. */
  public record TokenReply(String token) {}

  /** With the code that the server found in what was pasted, for the app to save. */
  public record ActivationReply(String token, String key) {}

  @POST
  @Path("/activate")
  @Operation(summary = "Bind a device to a code, and get its license token")
  public ActivationReply activate(@Nullable LicenseRequestBody body, RoutingContext http) {
    LicenseRequest request = Fields.body(body).checked();
    try {
      LicenseDecision decision =
          licensing.activateOnline(DeviceRequest.of(request), addresses.of(http));
      return new ActivationReply(tokenFor(decision, request, sentKey(body)), request.key().text());
    } catch (Refusal refusal) {
      throw refusal.code() == ErrorCode.CODE_TO_REDEEM
          ? new SignedRefusal(
              refusal, tokens.refusal(refusal.code(), request, sentKey(body)), request.key())
          : refusal;
    }
  }

  @POST
  @Path("/validate")
  @Operation(summary = "Get a fresh token for a bound device")
  public TokenReply validate(@Nullable LicenseRequestBody body, RoutingContext http) {
    // The usual ones never get here: see ValidationFastPath.
    return answer(new LicenseAction.Validate(), body, http);
  }

  @POST
  @Path("/deactivate")
  @Operation(summary = "Free a device's seat; the token proves that it has none")
  public TokenReply deactivate(@Nullable LicenseRequestBody body, RoutingContext http) {
    return answer(new LicenseAction.Deactivate(), body, http);
  }

  private TokenReply answer(
      LicenseAction action, @Nullable LicenseRequestBody body, RoutingContext http) {
    LicenseRequest request = Fields.body(body).checked();
    LicenseDecision decision =
        licensing.perform(action, DeviceRequest.of(request), addresses.of(http));
    return new TokenReply(tokenFor(decision, request, sentKey(body)));
  }

  private static String sentKey(@Nullable LicenseRequestBody checked) {
    return requireNonNull(Fields.body(checked).key());
  }

  private String tokenFor(LicenseDecision decision, LicenseRequest request, String sentKey) {
    if (decision instanceof LicenseDecision.Refused refused) {
      throw new SignedRefusal(
          refused.code(),
          refused.seats(),
          tokens.refusal(refused.code(), request, sentKey),
          request.key());
    }
    return decision instanceof LicenseDecision.Seated seated
        ? tokens.license(seated, request)
        : tokens.refusal(ErrorCode.DEVICE_NOT_ACTIVATED, request, sentKey);
  }
}
