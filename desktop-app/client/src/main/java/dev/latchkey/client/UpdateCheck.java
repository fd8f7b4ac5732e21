package dev.latchkey.client;

import dev.latchkey.client.internal.update.UpdateService;
import dev.latchkey.protocol.release.Version;
import dev.latchkey.protocol.token.UpdateClaims;
import java.net.URI;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the server said about new versions. */
public final class UpdateCheck {
  private final ChangeCoordinator coordinator;
  private final @Nullable Update update;
  private final UpdateClaims.@Nullable Uncovered uncovered;
  private final URI page;
  private final boolean dismissed;

  UpdateCheck(
      ChangeCoordinator coordinator, UpdateService service, UpdateClaims answer, Locale locale) {
    UpdateClaims.Offered offered = answer.release();
    boolean covered = offered != null && service.isCovered(offered);
    this.coordinator = coordinator;
    this.update =
        offered != null && covered
            ? new Update(coordinator, offered, service.canVerify(), locale)
            : null;
    this.uncovered =
        offered == null || covered || answer.uncovered() != null
            ? answer.uncovered()
            : new UpdateClaims.Uncovered(offered.version(), offered.date(), offered.notes(), null);
    this.page = answer.page();
    this.dismissed = version().filter(service.dismissals()::hides).isPresent();
  }

  /** The newest version that would leave the license working. */
  public Optional<Update> update() {
    return Optional.ofNullable(update);
  }

  /**
   * A still newer version, which needs a renewal or a license. It cannot be installed from here.
   */
  public Optional<UpdateClaims.Uncovered> uncovered() {
    return Optional.ofNullable(uncovered);
  }

  /** The version to tell the user of: the update's, or else the uncovered one. */
  public Optional<Version> version() {
    return update().map(Update::version).or(() -> uncovered().map(UpdateClaims.Uncovered::version));
  }

  /** Whether there is a {@link #version} that the user had neither put off nor skipped. */
  public boolean needsAttention() {
    return version().isPresent() && !dismissed;
  }

  /** Where a person downloads the app in a browser. */
  public URI downloadPage() {
    return page;
  }

  /** For a day, checks that find this {@link #version} will not need attention. */
  public Outcome<UpdateCheck> remindLater() {
    return dismiss(false);
  }

  /** Checks that find this {@link #version} will never need attention. A newer one will. */
  public Outcome<UpdateCheck> skip() {
    return dismiss(true);
  }

  private Outcome<UpdateCheck> dismiss(boolean forGood) {
    return coordinator.ask(
        services -> {
          if (version().isPresent()) {
            services.online().updates().dismissals().hide(version().get(), forGood);
          }
          return this;
        });
  }
}
