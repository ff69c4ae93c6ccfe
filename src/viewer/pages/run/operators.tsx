import type { VNode } from 'preact';
import type { OperatorRecords } from '../../../evolution/records.ts';
import { count, percent } from '../format.ts';
import { Card, Table } from '../parts.tsx';

export function Operators({ operators }: { operators: OperatorRecords }): VNode {
  const ranked = Object.entries(operators).sort(([, a], [, b]) => b.kept - a.kept);
  const maxKept = Math.max(1, ...ranked.map(([, { kept }]) => kept));
  return (
    <Card title="Operators" aside="children that joined their island">
      <Table columns={['Operator', '', 'Kept', 'Tried', 'Kept share']}>
        {ranked.map(([name, { tried, kept }]) => (
          <tr key={name}>
            <td>{name}</td>
            <td class="bar-cell">
              <div class="bar">
                <span class="gain" style={{ width: percent(kept / maxKept) }} />
              </div>
            </td>
            <td>{count(kept)}</td>
            <td>{count(tried)}</td>
            <td>{percent(kept / Math.max(1, tried))}</td>
          </tr>
        ))}
      </Table>
      {ranked.length === 0 && <p class="muted">No children have been bred yet.</p>}
    </Card>
  );
}
