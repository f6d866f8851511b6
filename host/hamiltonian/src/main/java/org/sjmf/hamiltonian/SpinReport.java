package org.sjmf.hamiltonian;

import java.util.Locale;
import org.sjmf.api.step.StepContext;
import org.sjmf.platform.files.Numbers;

/** Whose &lt;S^2&gt; a step records and shows. Equal numbers of up and down electrons do not make a singlet. */
public enum SpinReport {
    /** The state whose energy the step gives. */
    STATE("spin_square", ""),
    /** The state that the step starts from. */
    TRIAL_STATE("trial_spin_square", " in the trial state");

    /** A smaller error does not show in four decimals. */
    private static final double VISIBLE = 5e-5;

    private final String key;
    private final String remark;

    SpinReport(String key, String remark) {
        this.key = key;
        this.remark = remark;
    }

    public String key() {
        return key;
    }

    /** An exact value has the error 0. */
    public void show(StepContext context, double value, double error) {
        context.result(key, value);
        context.result(key + "_error", error);
        String text = error >= VISIBLE
                ? Numbers.estimate(value, error)
                : String.format(Locale.ROOT, "%.4f", Math.max(0, value));
        context.info("S^2 = " + text + remark);
    }
}
