using System.Collections.Immutable;
using System.Numerics;

namespace LeoHybrid.Reference;

// The sections of a scenario. Every value is in SI units or a linear ratio.

/// <summary>A planar array at half-wavelength spacing. Antenna n = ix·Ny + iy.</summary>
internal sealed record ArraySettings(int ElementsX, int ElementsY);

/// <summary>The downlink. Range and terminal gain hold for each terminal that does not state its own.</summary>
internal sealed record LinkSettings(
    double Range,
    double Carrier,
    double Bandwidth,
    double SatelliteGain,
    double TerminalGain,
    double NoiseTemperature,
    double RicianFactor);

/// <summary>Where drawn terminals fall, uniformly in space angle.</summary>
internal enum TerminalRegion
{
    /// <summary>Within <see cref="TerminalSettings.MaxOffBoresight"/> of boresight.</summary>
    Disc,

    /// <summary>Anywhere in [−1, 1)², as in the paper.</summary>
    Square,
}

/// <summary>A terminal that the user placed. A missing range or gain is the link's.</summary>
internal sealed record TerminalSite(double SpaceAngleX, double SpaceAngleY, string? Name = null, double? Range = null, double? Gain = null);

/// <summary><see cref="Count"/> terminals: those of <see cref="Sites"/>, or drawn from the seed when that is empty.</summary>
internal sealed record TerminalSettings(int Count, TerminalRegion Region, double MaxOffBoresight, ImmutableArray<TerminalSite> Sites);

internal enum Architecture
{
    FullyConnected,
    PartiallyConnected,
    Digital,
    Switched,
}

internal enum SolverMethod
{
    Refined,
    Paper,
}

/// <summary>The transmitter and how it is designed. <see cref="AssumeLinear"/> designs for β3 = 0 and judges on the real β3.</summary>
internal sealed record PrecoderSettings(
    Architecture Architecture,
    SolverMethod Method,
    int RfChains,
    int HighBits,
    int LowBits,
    double HighRatio,
    bool AssumeLinear);

/// <summary>x = β1·u + β3·|u|²·u with u and x in √W. <see cref="MaxOutput"/> is P_max and <see cref="MaxEfficiency"/> is ξ.</summary>
internal sealed record AmplifierSettings(Complex Beta1, Complex Beta3, double MaxOutput, double MaxEfficiency, bool LimitOutput);

/// <summary>What all the amplifiers together may consume, and what one of each other component does.</summary>
internal sealed record PowerSettings(
    double Budget,
    double HighShifter,
    double LowShifter,
    double Switch,
    double RfChain,
    double LocalOscillator,
    double Baseband);
