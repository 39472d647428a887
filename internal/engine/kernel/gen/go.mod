module cardioid/internal/engine/kernel/gen

go 1.26
