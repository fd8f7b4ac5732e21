package dev.latchkey.controls;

import dev.latchkey.client.Account;
import dev.latchkey.client.Latchkey;
import dev.latchkey.client.Outcome;
import java.util.List;
import java.util.function.Function;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;

/** Signing in with a one-time code, sent to an email address or a phone. */
public final class SignInPane extends Page {
  private final LicenseModel model;
  private final ControlFactory controls;
  private final Runnable onSignedIn;
  private final Notice notice;
  private final TextField address = new TextField();
  private TextField field = address;

  /**
   * Makes the pane.
   *
   * @param onSignedIn what comes next, such as {@link CreditsModel#refresh}
   */
  public SignInPane(LicenseModel model, Runnable onSignedIn) {
    super("sign-in");
    this.model = model;
    this.controls = new ControlFactory(model);
    this.onSignedIn = onSignedIn;
    this.notice = new Notice(model, "latchkey-sign-in-notice");
    address.setId("latchkey-address");
    address.setPromptText("name@example.com");
    askForAddress();
  }

  /** Focuses the field. */
  @Override
  public void requestFocus() {
    field.requestFocus();
  }

  void suggest(String email) {
    address.setText(email);
  }

  private void askForAddress() {
    Runnable send =
        () ->
            notice.request(sending(address.getText()), this::askForCode, problem -> requestFocus());
    showStep(
        controls.message(Message.SIGN_IN_INTRO),
        Message.ADDRESS,
        address,
        send,
        ControlFactory.row(controls.mainButton("latchkey-send-code", Message.SEND_CODE, send)));
  }

  private Function<Latchkey, Outcome<Account.Challenge>> sending(String typed) {
    return latchkey -> latchkey.account().sendCode(typed, model.getLocale());
  }

  private void askForCode(Account.Challenge challenge) {
    TextField code = new TextField();
    code.setId("latchkey-one-time-code");
    code.getStyleClass().add("code-field");
    Runnable submit = () -> signIn(challenge, code.getText());
    showStep(
        controls.message(Message.CODE_SENT, address.getText().strip()),
        Message.ONE_TIME_CODE,
        code,
        submit,
        ControlFactory.row(
            controls.mainButton("latchkey-submit-code", Message.SIGN_IN, submit),
            controls.link("latchkey-new-code", Message.NEW_CODE, this::askForAddress)));
  }

  private void signIn(Account.Challenge challenge, String code) {
    notice.request(
        latchkey -> latchkey.account().signIn(challenge, code),
        name -> {
          getChildren().setAll(List.of(notice));
          notice.show(controls.message(Message.SIGNED_IN_AS, name), Severity.GOOD);
          onSignedIn.run();
        },
        problem -> {
          requestFocus();
          field.selectAll();
        });
  }

  private void showStep(
      String intro, Message label, TextField input, Runnable submit, HBox buttons) {
    boolean hadFocus = isFocusWithin();
    field = input;
    input.setOnAction(event -> submit.run());
    input.setAccessibleHelp(intro);
    notice.clear();
    getChildren()
        .setAll(
            ControlFactory.row(controls.label(Message.SIGN_IN, "heading"), controls.spinner()),
            ControlFactory.text(intro),
            ControlFactory.group(controls.labelFor(input, label), input),
            buttons,
            notice);
    if (hadFocus) {
      requestFocus();
    }
  }
}
