package dev.latchkey.client.internal.account;

import static dev.latchkey.client.internal.account.AccountProblems.accepted;

import dev.latchkey.client.internal.account.Session.Method;
import dev.latchkey.client.internal.license.LicenseApi;
import dev.latchkey.client.internal.net.Transport;
import dev.latchkey.client.internal.problem.ProblemCode;
import dev.latchkey.client.internal.problem.ProblemException;
import dev.latchkey.protocol.ActivationCode;
import dev.latchkey.protocol.internal.JsonBuilder;
import java.net.http.HttpRequest;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Optional;

/** The server's sign-in routes. Their answers are unsigned, so none of them touches the license. */
public final class AccountApi {
  private static final int MAX_ADDRESS_LENGTH = 254;
  private static final int MAX_CODE_LENGTH = 32;

  private final String app;
  private final String deviceId;
  private final Transport transport;
  private final LicenseApi licenses;

  public AccountApi(String app, String deviceId, Transport transport, LicenseApi licenses) {
    this.app = app;
    this.deviceId = deviceId;
    this.transport = transport;
    this.licenses = licenses;
  }

  /** Gives the challenge that the code answers. */
  public String sendCode(String address, Locale locale) throws ProblemException {
    String typed = Normalizer.normalize(address, Normalizer.Form.NFKC).strip();
    boolean email = typed.contains("@");
    if (typed.length() > MAX_ADDRESS_LENGTH || !(email || typed.matches("\\+?[\\d ()-]{5,32}"))) {
      throw new ProblemException(ProblemCode.ADDRESS_INVALID);
    }
    return transport.send(
        transport
            .post("sign-in/code", new JsonBuilder().text(email ? "email" : "phone", typed))
            .setHeader("Accept-Language", Transport.languageOf(locale)),
        reply -> accepted(reply).text("challenge"));
  }

  Session register() throws ProblemException {
    JsonBuilder json =
        new JsonBuilder().text("app", app).object("device", new JsonBuilder().text("id", deviceId));
    return transport.send(
        transport.post("sign-in/device", json),
        reply -> Session.fromJson(Method.DEVICE, accepted(reply), ""));
  }

  Session byLicense(ActivationCode code, String licenseId, Optional<Session> merging)
      throws ProblemException {
    return transport.send(
        post("sign-in/license", licenses.requestFor(code).toJson(), merging),
        reply -> Session.fromJson(Method.LICENSE, accepted(reply), licenseId));
  }

  Session byCode(String challenge, String code, Optional<Session> merging) throws ProblemException {
    String typed = Normalizer.normalize(code, Normalizer.Form.NFKC).replaceAll("\\s", "");
    if (typed.isEmpty() || typed.length() > MAX_CODE_LENGTH) {
      throw new ProblemException(ProblemCode.SIGN_IN_FAILED);
    }
    return transport.send(
        post(
            "sign-in", new JsonBuilder().text("challenge", challenge).text("code", typed), merging),
        reply -> Session.fromJson(Method.CODE, accepted(reply), reply.body().text("name")));
  }

  void signOut(Session session) throws ProblemException {
    transport.send(
        post("sign-out", new JsonBuilder(), Optional.of(session)), AccountProblems::accepted);
  }

  private HttpRequest.Builder post(String path, JsonBuilder json, Optional<Session> session) {
    HttpRequest.Builder request = transport.post(path, json);
    session.ifPresent(it -> request.header("Authorization", "Bearer " + it.token()));
    return request;
  }
}
