namespace LeoHybrid.Tests.Hil;

/// <summary>One fault in one module.</summary>
/// <param name="Blamed">A pattern for the stage that the harness must name, or for its board fault.</param>
/// <param name="Name">The fault.</param>
/// <param name="Module">The module, without its prefix.</param>
/// <param name="Original">A text that occurs once in it.</param>
/// <param name="Faulty">What takes its place.</param>
internal sealed record Mutant(string Blamed, string Name, string Module, string Original, string Faulty)
{
    /// <summary>It shows only in a partially connected design.</summary>
    public bool NeedsSubarrays { get; init; }

    /// <summary>The start of the names of the cases that are tried first, which only saves time.</summary>
    public string Likely { get; init; } = "design";
}

/// <summary>Faults of the kinds that RTL really has.</summary>
internal static class Mutants
{
    private const string AnyStage = "^(chain|antenna|power|gain|output)$";

    // Icarus meets a word that was never written as an x on miso.
    private const string OrUnknown = "|x or z";

    private static readonly (string Stage, string Module)[] Stages =
        [("chain", "precoder"), ("antenna", "switch_network"), ("power", "amplifier"), ("gain", "amplifier"), ("output", "amplifier")];

    // Power is never negative, and as a sum of two squares it never ties above an odd word. Other modes are the same circuit there.
    private static readonly (string Stage, string Module)[] SignedStages = [.. Stages.Where(s => s.Stage != "power")];

    public static IReadOnlyList<Mutant> All { get; } =
    [
        .. Stages.Select(s => Mode(s, "ROUNDING", 3, "rounds ties up")),
        .. SignedStages.Select(s => Mode(s, "ROUNDING", 5, "rounds ties away from zero")),
        .. SignedStages.Select(s => Mode(s, "ROUNDING", 6, "rounds ties toward zero")),
        .. Stages.Select(s => Mode(s, "OVERFLOW", 2, "wraps")),
        .. SignedStages.Select(s => Mode(s, "OVERFLOW", 1, "saturates symmetrically")),

        new("chain", "chain accumulator one bit short", "precoder",
            "$clog2(`LEOHYBRID_TERMINALS + 1);", "$clog2(`LEOHYBRID_TERMINALS + 1) - 1;") { Likely = "most-negative" },
        new("chain", "chain accumulator cleared a terminal late", "precoder", "terminal == 0 ? term_im :", "terminal <= 1 ? term_im :"),
        new("chain", "last terminal dropped from the real sum", "precoder",
            ": sum_re + term_re", ": terminal == LAST_TERMINAL ? sum_re : sum_re + term_re") { Likely = "most-negative" },
        new("chain", "products truncated before the sum", "precoder", "sum_im + term_im", "sum_im + (term_im >> 1 << 1)")
            { Likely = "near-ties-chain" },
        new("chain", "sign extension lost", "resize", "{(TO - FROM){value[FROM-1]}}", "{(TO - FROM){1'b0}}"),
        new("chain", "real part adds its second product", "multiplier", "re_re - im_im", "re_re + im_im"),
        new("chain", "every chain uses the first row of W", "sequencer", "first_weight + TERMINALS", "first_weight"),
        new("output", "every sample of a batch uses the first symbols", "sequencer", "first_symbol + TERMINALS", "first_symbol"),

        // |r| = 1 keeps the sum a bit short of what the widths allow, so two bits off is one too few.
        new("antenna", "antenna accumulator one bit short", "switch_network",
            "$clog2(TERMS + 1);", "$clog2(TERMS + 1) - 2;") { Likely = "most-negative" },
        new("antenna", "rotor conjugated", "rotors", "= high ? high_rotor : low_rotor;",
            "= high ? {high_rotor[31:16], -high_rotor[15:0]} : {low_rotor[31:16], -low_rotor[15:0]};"),
        new("antenna", "low rotor lacks its half step", "rotors", "low_table[code[`LEOHYBRID_LOW_BITS-1:0]]",
            "code[0] ? {16'd0, code[1] ? 16'h8000 : 16'h7fff} : {code[1] ? 16'h8000 : 16'h7fff, 16'd0}"),
        new("antenna", "one rotor entry off by one LSB", "rotors",
            "high_table[code];", "high_table[code] ^ (code == 11);") { Likely = "random" },
        new("antenna", "first low slot treated as high", "rotors", "slot < HIGH_COUNT", "slot <= HIGH_COUNT"),
        new("antenna", "two slots swapped", "datapath", "rotor_pass ? target :", "rotor_pass ? (target < 2 ? target ^ 1'b1 : target) :"),
        new("antenna", "switches ignored", "datapath", "rotor_pass ? target :", "rotor_pass ? operand_index :"),
        new("antenna" + OrUnknown, "top select bit lost", "switch_network", "{1'b0}}, select}", "{1'b0}}, 1'b0, select[SELECT_BITS-2:0]}"),
        new("antenna", "subarrays in reverse order", "switch_network",
            ": first_slot;", ": `LEOHYBRID_ANTENNAS - `LEOHYBRID_REACH - first_slot;") { NeedsSubarrays = true },

        new("power", "negating the most negative word overflows", "amplifier", "{antenna_re, -antenna_im}",
            "{antenna_re, antenna[15:0] == 16'h8000 ? antenna_im : -antenna_im}") { Likely = "most-negative" },
        new("power", "power held as signed", "amplifier", ".SIGNED(0)", ".SIGNED(1)") { Likely = "overflow-power" },
        new("gain", "power sign-extended", "amplifier", "{1'b0}}, power}", "{power[POWER_WIDTH-1]}}, power}") { Likely = "most-negative" },
        new("gain", "cubic term truncated before the sum", "amplifier", "(cubic_re << CUBIC_SHIFT)", "(cubic_re >> 4 << 4 << CUBIC_SHIFT)")
            { Likely = "near-ties-gain" },
        new("gain", "beta3 conjugated", "amplifier", "+ (cubic_im << CUBIC_SHIFT)", "- (cubic_im << CUBIC_SHIFT)"),
        new("gain", "beta1 taken as real", "amplifier", "(linear_im << LINEAR_SHIFT) +", "") { Likely = "most-negative" },
        new("gain", "gain sum one bit short", "amplifier", "SUM_BITS = 1 + ", "SUM_BITS = ") { Likely = "most-negative" },
        new("output", "output's I and Q swapped", "amplifier",
            ".exact_re(product_re), .exact_im(product_im)", ".exact_re(product_im), .exact_im(product_re)"),
        new(AnyStage, "sticky bit misses the lowest bit", "quantize", "|aligned[DROPPED-2:0]", "|(aligned[DROPPED-2:0] >> 1)")
            { Likely = "near-ties" },
        new(AnyStage, "carry of rounding escapes saturation", "quantize", "aligned[KEPT+DROPPED-1:DROPPED] + {{(KEPT - 1){1'b0}}, up}",
            "{aligned[KEPT+DROPPED-1:DROPPED+WIDTH], aligned[DROPPED+WIDTH-1:DROPPED] + {{(WIDTH - 1){1'b0}}, up}}")
            { Likely = "overflow" },

        new("quantizer", "distance lacks its half step", "phase_quantizer", "offset < HALF_STEP ? HALF_STEP - offset : offset - HALF_STEP",
            "offset < HALF_STEP ? offset : -offset"),
        new("quantizer", "distance below the grid off by one", "phase_quantizer",
            "HALF_STEP - offset :", "HALF_STEP - offset - 1'b1 :") { Likely = "angles-ties" },
        new("quantizer", "distance drops its last bit", "phase_quantizer",
            "offset = angle[STEP_BITS-1:0]", "offset = {angle[STEP_BITS-1:1], 1'b0}") { Likely = "angles-ties" },
        new("quantizer", "code rounded instead of truncated", "phase_quantizer",
            "angle[15:16-HIGH_BITS];", "angle[15:16-HIGH_BITS] + angle[15-HIGH_BITS];"),
        new("quantizer", "angle on a boundary takes the lower code", "phase_quantizer", "angle[15:16-HIGH_BITS];",
            "angle[15:16-HIGH_BITS] - (angle[15-HIGH_BITS:0] == 0);") { Likely = "angles-high" },
        new("quantizer" + OrUnknown, "ties overfill the low quota", "phase_quantizer",
            "if (takes_tie) ties_left <= ties_left - 1'b1;", "") { Likely = "angles-ties" },

        new("did not latch" + OrUnknown, "commit tears: W is left behind", "banks", "{weight_index, read_bank}", "{weight_index, shadow}"),
        new("did not latch" + OrUnknown, "commit tears: the last shifter is left behind", "banks", "{shifter_index, read_bank}",
            "{shifter_index, shifter_index == `LEOHYBRID_SHIFTER_WORDS - 1 ? shadow : read_bank}"),
        new("tears its beam", "commit tears: there is only one bank", "banks", "shadow = !live;", "shadow = live;"),
        new("tears its beam", "commit tears: beta3 acts as it is written", "banks", "beta3s[shadow] <= new_beta3;",
            "begin beta3s[0] <= new_beta3; beta3s[1] <= new_beta3; end"),
        new("did not latch", "only the first commit acts", "beamformer", ".swap(passed)", ".swap(passed && !has_beam)"),
    ];

    private static Mutant Mode((string Stage, string Module) at, string parameter, int mode, string does) =>
        new(at.Stage, $"{at.Stage} {does}", at.Module, $"`LEOHYBRID_{at.Stage.ToUpperInvariant()}_{parameter})", $"{mode})")
        {
            Likely = $"{(parameter == "ROUNDING" ? "ties" : "overflow")}-{at.Stage}",
        };
}
