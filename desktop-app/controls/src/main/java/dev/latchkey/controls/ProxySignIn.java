package dev.latchkey.controls;

import javafx.scene.control.PasswordField;
import javafx.scene.control.TextField;
import javafx.scene.control.TextFormatter;
import javafx.scene.layout.VBox;

/** Asks for the proxy's password, where a request has failed for the lack of it. */
final class ProxySignIn extends VBox {
  private static final int MAX_LENGTH = 256;

  ProxySignIn(LicenseModel model, Runnable retry) {
    ControlFactory controls = new ControlFactory(model);
    TextField user = limited(new TextField(), "latchkey-proxy-user");
    TextField password = limited(new PasswordField(), "latchkey-proxy-password");
    Runnable signIn =
        () -> {
          model.setProxyCredentials(user.getText().strip(), password.getText());
          retry.run();
        };
    user.setOnAction(event -> password.requestFocus());
    password.setOnAction(event -> signIn.run());
    getStyleClass().add("group");
    getChildren()
        .addAll(
            controls.labelFor(user, Message.PROXY_USER),
            user,
            controls.labelFor(password, Message.PROXY_PASSWORD),
            password,
            controls.button("latchkey-proxy-sign-in", Message.PROXY_SIGN_IN, signIn));
  }

  private static TextField limited(TextField field, String id) {
    field.setId(id);
    field.setTextFormatter(
        new TextFormatter<>(
            change -> change.getControlNewText().length() <= MAX_LENGTH ? change : null));
    return field;
  }
}
