package dev.latchkey.sandbox;

import dev.latchkey.sandbox.web.Language;
import dev.latchkey.sandbox.web.LocalHttp;
import dev.latchkey.sandbox.web.PageRenderer;
import dev.latchkey.sandbox.web.PhpJson;
import dev.latchkey.sandbox.web.Reply;
import dev.latchkey.sandbox.web.Request;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import org.jspecify.annotations.Nullable;

/** A page that activates a code as another computer would, to show the seat limit at work. */
final class SecondComputer {
  private static final String DEVICE_ID = "sandbox-second-computer";

  private enum Action {
    ACTIVATE("activate", "activated"),
    DEACTIVATE("deactivate", "deactivated");

    private final String verb;
    private final String successText;

    Action(String verb, String successText) {
      this.verb = verb;
      this.successText = successText;
    }
  }

  record Device(String id, String name) {}

  record Call(String app, String key, Device device) {}

  record Outcome(boolean accepted, String message) {}

  record DeviceView(String code, @Nullable Outcome outcome) {}

  private final String licenses;
  private final String app;
  private final LocalHttp http;
  private final PageRenderer pages;

  SecondComputer(URI server, String app, LocalHttp http, PageRenderer pages) {
    this.licenses = server.toString().replaceFirst("/$", "") + "/api/v1/licenses/";
    this.app = app;
    this.http = http;
    this.pages = pages;
  }

  Reply page(Request request) {
    return pages.render(PageRenderer.Page.DEVICE, request, new DeviceView("", null));
  }

  Reply act(Request request) {
    String code = request.form().get("code").strip();
    Action action =
        request.form().get("verb").equals(Action.DEACTIVATE.verb)
            ? Action.DEACTIVATE
            : Action.ACTIVATE;
    Outcome outcome =
        code.isEmpty()
            ? new Outcome(false, request.language().text("codeMissing"))
            : call(action, code, request.language());
    return pages.render(PageRenderer.Page.DEVICE, request, new DeviceView(code, outcome));
  }

  private Outcome call(Action action, String code, Language language) {
    Call call = new Call(app, code, new Device(DEVICE_ID, language.text("deviceName")));
    HttpResponse<String> reply;
    try {
      reply =
          http.send(
              HttpRequest.newBuilder(URI.create(licenses + action.verb))
                  .header("Content-Type", "application/json")
                  .header("Accept-Language", language.tag())
                  .POST(HttpRequest.BodyPublishers.ofString(PhpJson.write(call))));
    } catch (IOException e) {
      return new Outcome(false, language.text("serverUnreachable"));
    }
    if (reply.statusCode() / 100 == 2) {
      return new Outcome(true, language.text(action.successText));
    }
    return new Outcome(
        false,
        PhpJson.textField(reply.body(), "detail")
            .orElseGet(() -> language.text("serverFailed").formatted(reply.statusCode())));
  }
}
