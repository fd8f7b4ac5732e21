package dev.latchkey.server.services.staff;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import dev.latchkey.server.platform.crypto.Purpose;
import dev.latchkey.server.platform.crypto.RandomTokens;
import dev.latchkey.server.platform.crypto.Vault;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.http.Site;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.platform.values.Secret;
import jakarta.inject.Singleton;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.bson.codecs.pojo.annotations.BsonId;
import org.jspecify.annotations.Nullable;

/** One-time links that let someone choose a password: the first owner, new staff, and resets. */
@Singleton
public final class InvitationService {
  private static final Duration LIFETIME = Duration.ofDays(2);

  private final MongoCollection<Invitation> invitations;
  private final MemberRepository members;
  private final Vault vault;
  private final Site site;
  private final Clock clock;

  /** Without an email it makes the first owner. */
  public record Invitation(
      @BsonId String tokenHash, @Nullable Email email, int epoch, Instant expiresAt) {}

  InvitationService(
      Database database, MemberRepository members, Vault vault, Site site, Clock clock) {
    this.invitations = database.collection("invitations", Invitation.class);
    this.members = members;
    this.vault = vault;
    this.site = site;
    this.clock = clock;
  }

  /** Empty once there is an owner who can sign in. */
  public Optional<URI> forFirstOwner() {
    return members.hasOwner() ? Optional.empty() : Optional.of(link("setup", null, 0));
  }

  URI forMember(Member member) {
    return link("join", member.email(), member.epoch());
  }

  Member accept(String token, @Nullable String typedEmail, @Nullable String password) {
    String id = vault.hash(Purpose.INVITATION, token);
    Invitation invitation =
        Database.byId(invitations, id)
            .filter(this::isOpen)
            .orElseThrow(() -> Refusal.invalid("invitation"));
    // Checked before the link is used up, so that a short password costs nothing.
    Email email = invitation.email() == null ? Fields.email(typedEmail) : invitation.email();
    PasswordHash hash = PasswordHash.of("password", password);
    if (invitations.deleteOne(Filters.eq("_id", id)).getDeletedCount() == 0) {
      throw Refusal.invalid("invitation");
    }
    if (invitation.email() == null) {
      // Each start printed one, and they would work again if this owner were ever reset.
      invitations.deleteMany(Filters.exists("email", false));
      if (members.find(email).isEmpty()) {
        members.add(email, Role.OWNER);
      }
      members.forgetCredentials(email);
      members.setRole(email, Role.OWNER);
      members.setDisabled(email, false);
    }
    return members.setPassword(email, hash);
  }

  private boolean isOpen(Invitation invitation) {
    Email email = invitation.email();
    return clock.instant().isBefore(invitation.expiresAt())
        && (email == null
            ? !members.hasOwner()
            : members
                .find(email)
                .filter(member -> member.epoch() == invitation.epoch() && !member.disabled())
                .isPresent());
  }

  private URI link(String page, @Nullable Email email, int epoch) {
    Secret token = RandomTokens.next();
    invitations.insertOne(
        new Invitation(
            vault.hash(Purpose.INVITATION, token.reveal()),
            email,
            epoch,
            clock.instant().plus(LIFETIME)));
    // In the fragment, which no proxy logs.
    return site.url("/console/" + page + "#" + token.reveal());
  }
}
