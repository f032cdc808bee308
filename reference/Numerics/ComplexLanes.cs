using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace LeoHybrid.Reference;

/// <summary>Four complex numbers, split into their real and imaginary parts.</summary>
[method: MethodImpl(Lanes.Inline)]
internal readonly struct ComplexLanes(Vector4d re, Vector4d im)
{
    public readonly Vector4d Re = re;
    public readonly Vector4d Im = im;

    [MethodImpl(Lanes.Inline)]
    public static ComplexLanes operator +(ComplexLanes a, ComplexLanes b) => new(a.Re + b.Re, a.Im + b.Im);

    [MethodImpl(Lanes.Inline)]
    public static ComplexLanes operator -(ComplexLanes a, ComplexLanes b) => new(a.Re - b.Re, a.Im - b.Im);

    [MethodImpl(Lanes.Inline)]
    public static ComplexLanes operator *(ComplexLanes a, Vector4d b) => new(a.Re * b, a.Im * b);

    [MethodImpl(Lanes.Inline)]
    public static ComplexLanes operator *(ComplexLanes a, ComplexLanes b) =>
        new(Lanes.MultiplySubtract(a.Im, b.Im, a.Re * b.Re), Lanes.MultiplyAdd(a.Im, b.Re, a.Re * b.Im));

    [MethodImpl(Lanes.Inline)]
    public static ComplexLanes All(Complex value) => new(Lanes.All(value.Real), Lanes.All(value.Imaginary));

    /// <summary>Loads, unchecked, from real parts whose imaginary parts lie <paramref name="plane"/> doubles further on.</summary>
    [MethodImpl(Lanes.Inline)]
    public static ComplexLanes Load(ref double real, nint plane) =>
        new(Vector256.LoadUnsafe(ref real), Vector256.LoadUnsafe(ref Unsafe.Add(ref real, plane)));

    [MethodImpl(Lanes.Inline)]
    public void Store(ref double real, nint plane)
    {
        Re.StoreUnsafe(ref real);
        Im.StoreUnsafe(ref Unsafe.Add(ref real, plane));
    }

    [MethodImpl(Lanes.Inline)]
    public ComplexLanes Conjugate() => new(Re, -Im);

    [MethodImpl(Lanes.Inline)]
    public Vector4d SquaredMagnitude() => Dot(this);

    /// <summary>Re(conj(this)·other) in each lane.</summary>
    [MethodImpl(Lanes.Inline)]
    public Vector4d Dot(ComplexLanes other) => Lanes.MultiplyAdd(Re, other.Re, Im * other.Im);

    /// <summary>Im(conj(this)·other) in each lane.</summary>
    [MethodImpl(Lanes.Inline)]
    public Vector4d Cross(ComplexLanes other) => Lanes.MultiplySubtract(Im, other.Re, Re * other.Im);

    /// <summary>this + a·b.</summary>
    [MethodImpl(Lanes.Inline)]
    public ComplexLanes PlusProduct(ComplexLanes a, ComplexLanes b) => new(
        Lanes.MultiplySubtract(a.Im, b.Im, Lanes.MultiplyAdd(a.Re, b.Re, Re)),
        Lanes.MultiplyAdd(a.Im, b.Re, Lanes.MultiplyAdd(a.Re, b.Im, Im)));

    /// <summary>this + a·b for real b.</summary>
    [MethodImpl(Lanes.Inline)]
    public ComplexLanes PlusProduct(ComplexLanes a, Vector4d b) => new(Lanes.MultiplyAdd(a.Re, b, Re), Lanes.MultiplyAdd(a.Im, b, Im));

    /// <summary>this + conj(a)·b.</summary>
    [MethodImpl(Lanes.Inline)]
    public ComplexLanes PlusConjugateProduct(ComplexLanes a, ComplexLanes b) => new(
        Lanes.MultiplyAdd(a.Im, b.Im, Lanes.MultiplyAdd(a.Re, b.Re, Re)),
        Lanes.MultiplySubtract(a.Im, b.Re, Lanes.MultiplyAdd(a.Re, b.Im, Im)));

    [MethodImpl(Lanes.Inline)]
    public Complex Sum() => new(Lanes.Sum(Re), Lanes.Sum(Im));
}
