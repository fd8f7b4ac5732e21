package dev.latchkey.server.goods.licenses.api;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.protocol.LicenseRequest;
import dev.latchkey.protocol.TrialRequest;
import dev.latchkey.server.goods.licenses.seats.LicenseRequestBody;
import dev.latchkey.server.goods.licenses.tokens.LicenseTokenSigner;
import dev.latchkey.server.goods.licenses.tokens.SignedRefusal;
import dev.latchkey.server.goods.licenses.trials.Trial;
import dev.latchkey.server.goods.licenses.trials.TrialService;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.CalledByApps;
import dev.latchkey.server.platform.http.ClientAddressResolver;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.http.Permission;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Clock;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

/** Trials. */
@Path("/api/v1/trials")
@Access(Permission.PUBLIC)
@CalledByApps
public class TrialRoutes {
  private final TrialService trials;
  private final LicenseTokenSigner tokens;
  private final ClientAddressResolver addresses;
  private final Clock clock;

  TrialRoutes(
      TrialService trials,
      LicenseTokenSigner tokens,
      ClientAddressResolver addresses,
      Clock clock) {
    this.trials = trials;
    this.tokens = tokens;
    this.addresses = addresses;
    this.clock = clock;
  }

  /** A {@link TrialRequest} on the wire. */
  public record TrialRequestBody(
      @Nullable String app,
      LicenseRequestBody.@Nullable DeviceBody device,
      @Nullable String nonce) {}

  @POST
  @Operation(summary = "Start this device's trial, or get a fresh token for it")
  public LicenseRoutes.TokenReply start(@Nullable TrialRequestBody body, RoutingContext http) {
    TrialRequestBody asked = Fields.body(body);
    TrialRequest request =
        new TrialRequest(
            Fields.id("app", asked.app()),
            Fields.required("device", asked.device()).checked(),
            Fields.optionalText("nonce", asked.nonce(), LicenseRequest.MAX_NONCE_LENGTH));
    Trial trial = trials.startOrResume(request, addresses.of(http));
    String token = tokens.trial(trial, request);
    if (!clock.instant().isBefore(trial.endsAt())) {
      throw new SignedRefusal(ErrorCode.TRIAL_ENDED, 0, token, null);
    }
    return new LicenseRoutes.TokenReply(token);
  }
}
