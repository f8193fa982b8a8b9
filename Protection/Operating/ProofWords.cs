using TResq.Plants;

namespace TResq.Protection.Operating;

/// <summary>What a proof test's outcome is called, in the journal and on its page.</summary>
public static class ProofWords
{
    public static Text Of(ProofOutcome outcome, double? milliseconds) =>
        outcome switch
        {
            ProofOutcome.Passed => new($"Passed in {milliseconds} ms", $"合格（{milliseconds} ms）"),
            ProofOutcome.RelayOnly => new(
                $"Relay only: it read back in {milliseconds} ms, but no feedback shows that every contact moved",
                $"リレーのみ確認（読返し {milliseconds} ms）。アンサーバックで動作を確認していない接点があります"
            ),
            ProofOutcome.Untested => new(
                "Incomplete: an output is new, rewired or the other server's, and has not been tested",
                "未完了: 追加・変更された出力か、相手のサーバの出力が未試験です"
            ),
            ProofOutcome.NeverMoved => new(
                "Failed: a coil or feedback contact was not at run beforehand, so it was not seen to move",
                "不合格: コイルかアンサーバックが試験前に運転側でなく、動作を確認できません"
            ),
            ProofOutcome.NotFollowed => new(
                "Failed: a feedback contact was not seen to follow",
                "不合格: アンサーバックの動作を確認できません"
            ),
            ProofOutcome.NotReadBack => new(
                "Failed: a coil did not read back as stop",
                "不合格: コイルの停止を読み返せません"
            ),
            _ => new("Failed", "不合格"),
        };
}
