package dev.latchkey.controls;

import atlantafx.base.theme.Styles;
import dev.latchkey.client.Problem;
import java.util.List;
import javafx.scene.Node;

/** Redeems a reseller's code, or claims a license's code, which takes a sign-in first. */
final class RedeemPane extends Page {
  private final LicenseModel model;
  private final ControlFactory controls;
  private final Runnable onRedeemed;
  private final CodeField code = new CodeField();
  private final Notice notice;
  private final List<Node> form;

  RedeemPane(LicenseModel model, String enteredCode, Runnable onRedeemed) {
    super("redeem");
    this.model = model;
    this.controls = new ControlFactory(model);
    this.onRedeemed = onRedeemed;
    this.notice = new Notice(model, "latchkey-redeem-notice");
    code.setId("latchkey-redeem-code");
    code.setText(enteredCode);
    code.setOnAction(event -> redeem());
    this.form =
        List.of(
            controls.label(Message.REDEEM_HEADING, "heading"),
            controls.label(Message.REDEEM_INTRO, Styles.TEXT_MUTED),
            ControlFactory.group(controls.labelFor(code, Message.RESELLERS_CODE), code, notice),
            ControlFactory.row(
                controls.mainButton("latchkey-redeem", Message.REDEEM, this::redeem),
                controls.spinner()));
    getChildren().setAll(form);
  }

  @Override
  public void requestFocus() {
    code.requestFocus();
  }

  void redeem() {
    String entered = code.getText();
    notice.request(
        latchkey -> latchkey.shop().redeem(entered, model.getLocale()),
        news -> {
          code.clear();
          notice.show(news, Severity.GOOD);
          onRedeemed.run();
        },
        problem -> {
          if (problem.kind() == Problem.Kind.ADDRESS_UNPROVEN) {
            notice.offer(controls.button("latchkey-prove", Message.SIGN_IN, this::signIn));
          }
        });
  }

  private void signIn() {
    SignInPane pane =
        new SignInPane(
            model,
            () -> {
              getChildren().setAll(form);
              requestFocus();
              redeem();
            });
    getChildren().setAll(List.of(pane));
    pane.requestFocus();
  }
}
