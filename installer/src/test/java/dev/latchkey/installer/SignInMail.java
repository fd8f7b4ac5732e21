package dev.latchkey.installer;

import static org.awaitility.Awaitility.await;

import dev.latchkey.testing.Http;
import java.util.Optional;

/** Reads a buyer's sign-in code from the sandbox's mailbox. */
final class SignInMail {
  private SignInMail() {}

  static String awaitCode(Http sandbox) {
    return await()
        .until(
            () ->
                sandbox.get("/mailbox.json").json().findValuesAsText("text").stream()
                    .flatMap(String::lines)
                    .filter(line -> line.matches("\\d{8}"))
                    .findFirst(),
            Optional::isPresent)
        .orElseThrow();
  }
}
