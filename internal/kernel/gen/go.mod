module cardioid/internal/kernel/gen

go 1.26
