import { Button, Popover } from "@mantine/core";
import { IconChevronDown } from "@tabler/icons-react";
import type { ReactNode } from "react";

/** Settings that are seldom needed, behind a button. */
export function Disclosure({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    <Popover position="bottom-start" shadow="md" trapFocus returnFocus>
      <Popover.Target>
        <Button variant="default" size="compact-sm" rightSection={<IconChevronDown size={14} />}>
          {label}
        </Button>
      </Popover.Target>
      <Popover.Dropdown className="controls">{children}</Popover.Dropdown>
    </Popover>
  );
}
