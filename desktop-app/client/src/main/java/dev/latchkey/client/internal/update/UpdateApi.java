package dev.latchkey.client.internal.update;

import static java.util.Objects.requireNonNull;

import dev.latchkey.client.internal.license.ReplyVerifier;
import dev.latchkey.client.internal.net.Transport;
import dev.latchkey.client.internal.problem.ProblemCode;
import dev.latchkey.client.internal.problem.ProblemException;
import dev.latchkey.protocol.release.UpdateRequest;
import dev.latchkey.protocol.token.UpdateClaims;
import java.net.URI;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Asks the server about new versions. Only what it signed for this very request is an answer. */
public final class UpdateApi {
  private final String app;
  private final Transport transport;
  private final ReplyVerifier replyVerifier;

  public UpdateApi(String app, Transport transport, ReplyVerifier replyVerifier) {
    this.app = app;
    this.transport = transport;
    this.replyVerifier = replyVerifier;
  }

  UpdateClaims ask(UpdateRequest request, Locale locale) throws ProblemException {
    return transport.send(
        transport
            .post("apps/" + app + "/updates", request.toJson())
            .setHeader("Accept-Language", Transport.languageOf(locale)),
        reply -> {
          if (!reply.isSuccess()) {
            throw new ProblemException(
                reply.status() == 404
                    ? ProblemCode.UPDATES_NOT_SERVED.with()
                    : reply.serverRefusal());
          }
          UpdateClaims answer =
              replyVerifier
                  .update(reply.body().text("token"), requireNonNull(request.nonce()))
                  .claims();
          if (!linksIn(answer).allMatch(transport::mayVisit)) {
            throw new ProblemException(ProblemCode.UNTRUSTED_ANSWER);
          }
          return answer;
        });
  }

  /** The app has the system open these, which for other schemes can mean running a program. */
  private static Stream<URI> linksIn(UpdateClaims answer) {
    return Stream.concat(
        Stream.of(answer.page()),
        Optional.ofNullable(answer.uncovered())
            .map(UpdateClaims.Uncovered::renewal)
            .map(UpdateClaims.Renewal::url)
            .stream());
  }
}
