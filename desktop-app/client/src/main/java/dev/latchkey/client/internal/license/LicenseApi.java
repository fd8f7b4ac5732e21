package dev.latchkey.client.internal.license;

import static java.util.Objects.requireNonNull;

import dev.latchkey.client.internal.device.Fingerprint;
import dev.latchkey.client.internal.net.Nonces;
import dev.latchkey.client.internal.net.Reply;
import dev.latchkey.client.internal.net.Transport;
import dev.latchkey.client.internal.problem.ProblemCode;
import dev.latchkey.client.internal.problem.ProblemDetail;
import dev.latchkey.client.internal.problem.ProblemException;
import dev.latchkey.protocol.ActivationCode;
import dev.latchkey.protocol.Device;
import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.protocol.LicenseRequest;
import dev.latchkey.protocol.SeatList;
import dev.latchkey.protocol.TrialRequest;
import dev.latchkey.protocol.internal.JsonBuilder;
import dev.latchkey.protocol.release.Build;
import dev.latchkey.protocol.token.Conditions;
import dev.latchkey.protocol.token.InvalidTokenException;
import dev.latchkey.protocol.token.LicenseClaims;
import dev.latchkey.protocol.token.Verified;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;

/** Asks the vendor's server. Only what it signed for this very request becomes an answer. */
public final class LicenseApi {
  private static final Duration EXIT_DEADLINE = Duration.ofSeconds(3);

  private final String app;
  private final ReplyVerifier replyVerifier;
  private final Fingerprint fingerprint;
  private final Transport transport;
  private final Build build;

  public LicenseApi(
      String app,
      Build build,
      ReplyVerifier replyVerifier,
      Fingerprint fingerprint,
      Transport transport) {
    this.app = app;
    this.build = build;
    this.replyVerifier = replyVerifier;
    this.fingerprint = fingerprint;
    this.transport = transport;
  }

  /** With a fresh nonce. */
  public LicenseRequest requestFor(ActivationCode code) {
    return new LicenseRequest(app, code, fingerprint.device(), Nonces.next(), build);
  }

  public SeatList seats(ActivationCode code) throws ProblemException {
    return askForSeats("licenses/devices", requestFor(code).toJson());
  }

  public SeatList freeSeat(ActivationCode code, String seatId) throws ProblemException {
    if (seatId.isBlank() || seatId.length() > Device.MAX_ID_LENGTH) {
      throw new ProblemException(ProblemCode.SEAT_UNKNOWN);
    }
    try {
      return askForSeats("licenses/devices/free", requestFor(code).toJson().text("seatId", seatId));
    } catch (ProblemException e) {
      e.rethrowUnless(ProblemCode.RELEASE_LIMIT_REACHED);
      throw new ProblemException(withNextRelease(e.problem(), code));
    }
  }

  /**
   * Only the list of seats says when the limit lifts. Without that, the refusal stands as it is.
   */
  private ProblemDetail withNextRelease(ProblemDetail refusal, ActivationCode code) {
    try {
      Instant next = seats(code).nextReleaseAt();
      return next == null
          ? refusal
          : ProblemCode.RELEASE_LIMIT_UNTIL.with(
              LocalDate.ofInstant(next, ZoneId.systemDefault()).toString());
    } catch (ProblemException unlisted) {
      return refusal;
    }
  }

  SignedDecision activate(ActivationCode code) throws ProblemException {
    return askForGrant("licenses/activate", requestFor(code), Transport.DEADLINE);
  }

  SignedDecision validate(ActivationCode code, Duration deadline) throws ProblemException {
    return askForGrant("licenses/validate", requestFor(code), deadline);
  }

  /** The server confirms with the refusal that this device gets from now on. */
  SignedDecision.Refused deactivate(ActivationCode code) throws ProblemException {
    return deactivate(requestFor(code), Transport.DEADLINE);
  }

  /** Waits neither for the hardware nor long for the server: the app is closing. */
  void releaseLease(ActivationCode code) throws ProblemException {
    deactivate(
        new LicenseRequest(app, code, fingerprint.deviceSoFar(), Nonces.next()), EXIT_DEADLINE);
  }

  /** This device's trial, which may have ended. */
  Verified<LicenseClaims> trial() throws ProblemException {
    String nonce = Nonces.next();
    return transport.send(
        transport.post("trials", new TrialRequest(app, fingerprint.device(), nonce).toJson()),
        reply -> {
          requireToken(reply);
          Verified<LicenseClaims> token = replyVerifier.license(reply.body().text("token"), nonce);
          if (token.claims().conditions().kind() != Conditions.Kind.TRIAL) {
            throw new ProblemException(ProblemCode.UNTRUSTED_ANSWER);
          }
          return token;
        });
  }

  private SignedDecision askForGrant(String path, LicenseRequest request, Duration deadline)
      throws ProblemException {
    return transport.send(
        transport.post(path, request.toJson()),
        deadline,
        reply ->
            reply.isSuccess()
                ? new SignedDecision.Granted(
                    replyVerifier.license(
                        reply.body().text("token"), requireNonNull(request.nonce())))
                : refusalIn(reply, request));
  }

  private SignedDecision.Refused deactivate(LicenseRequest request, Duration deadline)
      throws ProblemException {
    return transport.send(
        transport.post("licenses/deactivate", request.toJson()),
        deadline,
        reply -> refusalIn(reply, request));
  }

  private SeatList askForSeats(String path, JsonBuilder request) throws ProblemException {
    return transport.send(
        transport.post(path, request),
        reply -> {
          if (!reply.isSuccess()) {
            // The server signs nothing here.
            ProblemDetail problem = explain(reply.body().text("code"), reply);
            throw new ProblemException(
                LicenseProblems.isVerdict(problem.code())
                    ? ProblemCode.REFUSAL_UNCONFIRMED.with()
                    : problem);
          }
          return SeatList.fromJson(reply.body());
        });
  }

  private SignedDecision.Refused refusalIn(Reply reply, LicenseRequest request)
      throws ProblemException, InvalidTokenException {
    requireToken(reply);
    String reason = replyVerifier.refusal(reply.body().text("token"), request).claims().code();
    return new SignedDecision.Refused(explain(reason, reply));
  }

  /** On these routes the server signs every refusal of a license, so an unsigned one is foreign. */
  private static void requireToken(Reply reply) throws ProblemException {
    if (!reply.isSuccess() && !reply.body().has("token")) {
      ProblemDetail problem = explain(reply.body().text("code"), reply);
      boolean needsSignature =
          reply.status() == 403
              || LicenseProblems.isVerdict(problem.code())
              || problem.code() == ProblemCode.CODE_UNKNOWN
              || problem.code() == ProblemCode.WRONG_APP;
      throw new ProblemException(needsSignature ? ProblemCode.UNTRUSTED_ANSWER.with() : problem);
    }
  }

  private static ProblemDetail explain(String reason, Reply reply) {
    long seats = reply.body().has("seats") ? reply.body().number("seats") : 0;
    return ErrorCode.fromWire(reason)
        .flatMap(LicenseProblems::of)
        .map(code -> code == ProblemCode.SEATS_EXHAUSTED ? code.with(seats) : code.with())
        .orElseGet(reply::serverRefusal);
  }
}
