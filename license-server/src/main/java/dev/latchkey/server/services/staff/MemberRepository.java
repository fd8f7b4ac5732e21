package dev.latchkey.server.services.staff;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.FindOneAndUpdateOptions;
import com.mongodb.client.model.ReturnDocument;
import com.mongodb.client.model.Sorts;
import com.mongodb.client.model.Updates;
import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.platform.crypto.Sealed;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.server.platform.values.Email;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bson.conversions.Bson;
import org.jspecify.annotations.Nullable;

/** The stored members of staff. */
@Singleton
public final class MemberRepository {
  private static final FindOneAndUpdateOptions AFTER =
      new FindOneAndUpdateOptions().returnDocument(ReturnDocument.AFTER);
  private static final Bson NEW_EPOCH = Updates.inc("epoch", 1);

  private final MongoCollection<Member> members;

  MemberRepository(Database database) {
    members = database.collection("staff", Member.class);
  }

  public List<Member> all() {
    return members.find().sort(Sorts.ascending("_id")).into(new ArrayList<>());
  }

  public Member get(Email email) {
    return find(email).orElseThrow(() -> new Refusal(ErrorCode.NOT_FOUND));
  }

  Optional<Member> find(Email email) {
    return Database.byId(members, email);
  }

  boolean hasOwner() {
    return all().stream()
        .anyMatch(
            member ->
                member.role() == Role.OWNER && !member.disabled() && member.password() != null);
  }

  Member add(Email email, Role role) {
    Member member = new Member(email, role, false, null, null, null, 0, 0);
    if (!Database.tryInsert(members, member)) {
      throw Refusal.invalid("member_exists").at("email");
    }
    return member;
  }

  Member setRole(Email email, Role role) {
    return update(email, Updates.set("role", role));
  }

  /** Their sessions end either way, so that enabling an account revives none. */
  Member setDisabled(Email email, boolean disabled) {
    return update(email, Updates.set("disabled", disabled), NEW_EPOCH);
  }

  Member setPassword(Email email, PasswordHash password) {
    return update(email, Updates.set("password", password), NEW_EPOCH);
  }

  Member forgetCredentials(Email email) {
    return update(
        email,
        Updates.unset("password"),
        Updates.unset("authenticator"),
        Updates.unset("offeredAuthenticator"),
        NEW_EPOCH);
  }

  void offerAuthenticator(Email email, Sealed secret) {
    update(email, Updates.set("offeredAuthenticator", secret));
  }

  void setAuthenticator(Email email, @Nullable Sealed secret) {
    update(
        email,
        secret == null ? Updates.unset("authenticator") : Updates.set("authenticator", secret),
        Updates.unset("offeredAuthenticator"));
  }

  /** False when this step, or a later one, has been used. */
  boolean useStep(Email email, long step) {
    return members
            .updateOne(
                Filters.and(Filters.eq("_id", email), Filters.lt("lastStep", step)),
                Updates.set("lastStep", step))
            .getMatchedCount()
        == 1;
  }

  private Member update(Email email, Bson... changes) {
    return Optional.ofNullable(
            members.findOneAndUpdate(Filters.eq("_id", email), Updates.combine(changes), AFTER))
        .orElseThrow(() -> new Refusal(ErrorCode.NOT_FOUND));
  }
}
