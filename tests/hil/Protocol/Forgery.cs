using LeoHybrid.Hil;
using LeoHybrid.Tests.Hil.Boards;
using LeoHybrid.Vectors;

namespace LeoHybrid.Tests.Hil;

/// <summary>Boards that are wrong in themselves: their replies are changed before the CRC is made.</summary>
internal static class Forgery
{
    /// <summary>Lets a test change the status and the data of each reply.</summary>
    public static Tamper Of(Specimen specimen, Func<Frame, Reply, ulong[], Reply> change)
    {
        var sizes = new Descriptor(specimen.Shape, specimen.Formats, Batch: 1, BoardFeatures.None);
        return (_, sent, deliver) =>
        {
            byte[] miso = deliver(sent);
            int start = Math.Max(0, sent.AsSpan().IndexOfAnyExcept((byte)0));
            if (Frame.Parse(sent.AsSpan(start), sizes.WordBytesOf) is { } frame && start + frame.Length <= sent.Length
                && frame.ReplyIsIntact(sent.AsSpan(start), miso.AsSpan(start)))
            {
                ulong[] data = new ulong[frame.Request.Operation == Operation.Read ? frame.Request.Count : 0];
                Reply reply = change(frame, frame.ReadReply(miso.AsSpan(start), data), data);
                frame.WriteReply(sent.AsSpan(start), miso.AsSpan(start), reply, data);
            }

            return miso;
        };
    }

    /// <summary>Flips one bit of one word of a region, counting the words of all reads but retries and replayed samples.</summary>
    public static Tamper OneWrongBit(Specimen specimen, Region region, long word, int bit)
    {
        (int sequence, long first, long next) = (-1, 0, 0);
        bool loading = false;
        return Of(specimen, (frame, reply, data) =>
        {
            Request request = frame.Request;
            loading = request is { Operation: Operation.Write, Region: Region.Weights } || (loading && request.Operation != Operation.Commit);
            if (request.Operation == Operation.Read && request.Region == region && !(loading && region == Region.Output))
            {
                (sequence, first, next) = frame.Sequence == sequence ? (sequence, first, next) : (frame.Sequence, next, next + data.Length);
                if (word >= first && word < next)
                {
                    data[word - first] ^= 1UL << bit;
                }
            }

            return reply;
        });
    }

    public static Tamper StaysBusy(Specimen specimen) => Of(specimen, (_, reply, _) => reply with { Status = reply.Status | BoardStatus.Busy });

    public static Specimen SpecimenOf(VectorSet set) => new(set.Shape, set.Formats);
}
