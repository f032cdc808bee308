namespace LeoHybrid.FixedPoint;

/// <summary>The quantities that have a format of their own. All are complex and signed but <see cref="Power"/>.</summary>
public enum Signal
{
    /// <summary>The stimulus s, one for each terminal.</summary>
    Symbol,

    /// <summary>The digital precoder, w = Q(W).</summary>
    Weight,

    /// <summary>Each RF chain's signal, z = Q(Σ w·s).</summary>
    Chain,

    /// <summary>A phase shifter's factor, r = Q(exp(j·2π(code + ½)/2^bits)).</summary>
    Rotor,

    /// <summary>Each amplifier's input, u = Q(Σ r·z).</summary>
    Antenna,

    /// <summary>Its power, p = Q(|u|²), real and unsigned.</summary>
    Power,

    /// <summary>The amplifier's linear coefficient, Q(β1).</summary>
    Beta1,

    /// <summary>The amplifier's cubic coefficient, Q(β3).</summary>
    Beta3,

    /// <summary>Each amplifier's gain, g = Q(β1 + β3·p).</summary>
    Gain,

    /// <summary>Each amplifier's output, x = Q(g·u).</summary>
    Output,
}
