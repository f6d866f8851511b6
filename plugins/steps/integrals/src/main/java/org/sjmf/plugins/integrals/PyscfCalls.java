package org.sjmf.plugins.integrals;

import java.util.Base64;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.sjmf.api.Bundle;
import org.sjmf.api.CalculationException;
import org.sjmf.api.InputException;
import org.sjmf.api.parallel.Team;
import org.sjmf.api.step.Plan;
import org.sjmf.api.system.Electrons;
import org.sjmf.platform.files.Npz;

/** Starts Python as seldom as it can: on the first rank only, and once to check all the points of a scan. */
final class PyscfCalls {
    private static final Map<String, Plan.Size> CHECKED = new ConcurrentHashMap<>();

    private PyscfCalls() {}

    /** Checks a request without computing integrals, and returns the system's size. Later ranks leave it to the first. */
    static Optional<Plan.Size> check(Bundle request) {
        if (isLaterRank()) {
            return Optional.empty();
        }
        if (!request.has("atom")) {
            return Optional.of(size(request));
        }
        Bundle anyGeometry = request.with("atom", Geometry.elements(request.text("atom")));
        String key = Base64.getEncoder().encodeToString(Npz.encode(anyGeometry));
        return Optional.of(CHECKED.computeIfAbsent(key, unused -> size(request)));
    }

    /** Collective: the export, or the first rank's failure on every rank. */
    static Bundle compute(Bundle request, Team team) {
        Bundle mine = Bundle.EMPTY;
        if (team.rank() == 0) {
            try {
                mine = Python.configured().ask(request.with("check", 0), team.threads());
            } catch (InputException | CalculationException e) {
                mine = mine.with(e instanceof InputException ? "refusal" : "failure", String.valueOf(e.getMessage()));
            }
        }
        Bundle reply = team.gather(mine).get(0);
        if (reply.has("refusal")) {
            throw new InputException(reply.text("refusal"));
        }
        if (reply.has("failure")) {
            throw new CalculationException(reply.text("failure"));
        }
        return reply;
    }

    private static Plan.Size size(Bundle request) {
        Bundle reply = Python.configured().ask(request.with("check", 1), 1);
        long[] electrons = reply.get("electrons").integers();
        return new Plan.Size((int) reply.integer("orbitals"), new Electrons((int) electrons[0], (int) electrons[1]));
    }

    /** There is no team yet while a workflow is checked, so the launcher's variables must tell. */
    private static boolean isLaterRank() {
        return Stream.of("OMPI_COMM_WORLD_RANK", "PMIX_RANK", "PMI_RANK")
                .map(System::getenv)
                .filter(Objects::nonNull)
                .anyMatch(rank -> !rank.equals("0"));
    }
}
